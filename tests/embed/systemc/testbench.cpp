// A master on a resolved bus. The arguments name a fault, how the run ends, and the time step.
#include "lcdsim/sc_lcd.h"

using namespace sc_core;

namespace {

struct Master : sc_module {
  sc_signal<bool> e, rs, rw;
  sc_signal_rv<8> db;
  std::string fault;

  SC_CTOR(Master) { SC_THREAD(run); }

  /// Returns the bus just before the valid window, and just before E falls.
  std::string access(bool data, bool read, int value) {
    rs = data;
    rw = read;
    const bool drives = read ? fault == "contention" : fault != "undriven";
    db = drives ? sc_dt::sc_lv<8>(value) : sc_dt::sc_lv<8>(sc_dt::SC_LOGIC_Z);
    wait(100, SC_NS);
    e = true;
    wait(359, SC_NS);
    std::string seen = db.read().to_string() + " then ";
    wait(fault == "short" ? 81 : 141, SC_NS);
    seen += db.read().to_string();
    e = false;
    wait(5, SC_MS);
    return seen;
  }

  void run() {
    if (fault == "idle") return;
    wait(50, SC_MS);
    for (const int code : {0x30, 0x30, 0x30, 0x38, 0x0C}) access(false, false, code);
    for (const char character : {'H', 'i'}) access(true, false, character);
    access(false, false, 0x81);
    std::cout << "read " << access(true, true, 0x00) << '\n';
  }
};

}  // namespace

int sc_main(int count, char* arguments[]) {
  if (count != 4) return 2;
  const std::string ending = arguments[2];
  sc_set_time_resolution(1, std::string(arguments[3]) == "ns" ? SC_NS : SC_FS);
  if (ending == "carry-on") sc_report_handler::set_actions(SC_ERROR, SC_DISPLAY);

  Master master("master");
  master.fault = arguments[1];
  lcdsim::ScLcd lcd("lcd");
  lcd.e(master.e);
  lcd.rs(master.rs);
  lcd.rw(master.rw);
  lcd.db(master.db);

  sc_start(100, SC_MS);
  std::cout << "row " << lcd.model().row(1) << '\n';
  if (ending == "forget") return 0;
  sc_stop();
  return sc_report_handler::get_count(SC_ERROR);
}
