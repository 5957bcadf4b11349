#include "sim/pins/pin_finder.h"

#include "sim/output/text/setup_wording.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"

namespace lcdsim {
namespace {

using Catch::Contains;

/// From words such as "tb.db[7:0]". A word that ends in "=N" is an alias of word N.
std::vector<SignalInfo> declare(const std::string& words) {
  std::vector<SignalInfo> signals;
  for (const std::string& word : split(words, ' ')) {
    const auto alias = split(word, '=');
    const auto range = split(replace_all(alias[0], "]", ""), '[');
    SignalInfo signal;
    signal.scope = split(range[0], '.');
    signal.name = signal.scope.back();
    signal.scope.pop_back();
    if (range.size() > 1) {
      signal.left = std::stoi(split(range[1], ':').front());
      signal.right = std::stoi(split(range[1], ':').back());
    }
    signal.id = alias.size() > 1 ? std::stoul(alias[1]) : signals.size();
    signals.push_back(signal);
  }
  return signals;
}

PinMap map_of(const std::string& words, const std::string& choices = "") {
  PinSearch search{"file", {}, false};
  for (const std::string& choice : split(choices, ' ')) {
    if (choice.empty()) continue;
    const auto parts = split(choice, '=');
    search.choices.push_back({parse_pin_role(parts[0], {}), parts[1], {"--pin"}});
  }
  return find_pins(declare(words), search);
}

std::string found(const std::string& words, const std::string& choices = "") {
  return describe_setup(map_of(words, choices).notes).at(0).text;
}

TEST_CASE("Pins are found by name") {
  const auto [signals, expected] = GENERATE(table<std::string, std::string>({
      {"clk LCD_EN LCD_RS LCD_RW LCD_DATA[7:0] LCD_ON", "e=LCD_EN rs=LCD_RS rw=LCD_RW db=LCD_DATA"},
      {"oLcdE oLcdRs oLcdRw ioLcdData[7:0]", "e=oLcdE rs=oLcdRs rw=oLcdRw db=ioLcdData"},
      {"enable register_select read_write data_bus[7:0]",
       "e=enable rs=register_select rw=read_write db=data_bus"},
      {"e_pin _rs R/W q[3:0]", "e=e_pin rs=_rs rw=R/W db=q"},
      {"sf_e e rs rw d[7:4]", "e=e rs=rs rw=rw db=d"},
      {"LCD_E LCD_RS LCD_RW SF_D[11:8] SF_CE0", "e=LCD_E rs=LCD_RS rw=LCD_RW db=SF_D"},
      {"write_en data[7:0] data_in[7:0] lcd_en lcd_rs lcd_rw lcd_data[7:0]",
       "e=lcd_en rs=lcd_rs rw=lcd_rw db=lcd_data"},
      {"lcd_enable lcd_bus[9:0] e rs rw lcd_data[7:0]", "e=e rs=rs rw=rw db=lcd_data"},
      {"en rs rw data[7:0] lcd_en lcd_rs lcd_db[3:0]",
       "e=lcd_en rs=lcd_rs db=lcd_db; R/W tied low"},
      {"rs data[7:0] lcd_e_o lcd_rs_o lcd_rw_o db_o[7:0] db_oe db_i[7:0]",
       "e=lcd_e_o rs=lcd_rs_o rw=lcd_rw_o db=db_o (while db_oe is 1, else db_i)"},
      {"req_rs_i req_data_i[7:0] lcd_e_o lcd_e_q lcd_e_d lcd_rs_o lcd_rs_q lcd_rw_o lcd_db_o[7:0]",
       "e=lcd_e_o rs=lcd_rs_o rw=lcd_rw_o db=lcd_db_o"},
      {"RS E D3 D4 D5 D6 D7", "e=E rs=RS db4=D4 db5=D5 db6=D6 db7=D7; R/W tied low"},
      {"rs rw e d0 d1 d2 d3", "e=e rs=rs rw=rw db4=d0 db5=d1 db6=d2 db7=d3"},
      {"RS RW E D4-D7[3:0]", "e=E rs=RS rw=RW db=D4-D7"},
      {"rs rw E1 E2 db[7:0]", "e=E1 e2=E2 rs=rs rw=rw db=db"},
      {"rs rw e e2 db[7:0]", "e=e e2=e2 rs=rs rw=rw db=db"},
      {"rs rw e e1 db[7:0]", "e=e rs=rs rw=rw db=db"},
      {"rs rw e[1:0] db[7:0]", "e=e[0] e2=e[1] rs=rs rw=rw db=db"},
      {"rs rw e[1] e[0] db[3] db[2] db[1] db[0]", "e=e[0] e2=e[1] rs=rs rw=rw db=db[3:0]"},
      {"rs rw e db[0:7]", "e=e rs=rs rw=rw db=db[7:0]"},
      {"tb.u.lcd_e tb.u.lcd_rs tb.u.lcd_db[7:0] tb.e tb.rs tb.rw tb.db[7:0]",
       "e=e rs=rs rw=rw db=db in tb"},
      {"t.a.e t.a.rs t.a.rw t.a.db[7:0] t.b.e=0 t.b.rs=1 t.b.rw=2 t.b.db[7:0]=3",
       "e=e rs=rs rw=rw db=db in t.a"},
      {"u.lcd_e lcd_rs_OBUF lcd_rw_OBUF u.v.lcd_d[7:0]",
       "e=u.lcd_e rs=lcd_rs_OBUF rw=lcd_rw_OBUF db=u.v.lcd_d"},
      {"e_o rs_o rw_o db_o[7:0] db_oe_o db_i[7:0]",
       "e=e_o rs=rs_o rw=rw_o db=db_o (while db_oe_o is 1, else db_i)"},
      {"e_o rs_o rw_o db_o[7:0] db_oe db_i[7:0] db[7:0]", "e=e_o rs=rs_o rw=rw_o db=db"},
  }));
  CAPTURE(signals);
  CHECK(found(signals) == expected);
}

TEST_CASE("A bit's offset counts from the right-hand end of its value") {
  CHECK(map_of("rs e db[7:4]")[PinRole::Db7]->offset == 3);
  CHECK_FALSE(map_of("rs e db[7:4]")[PinRole::Db3]);
  CHECK(map_of("rs e db[0:7]")[PinRole::Db7]->offset == 0);
  CHECK(map_of("rs e db[0:7]", "db=db[0:7]")[PinRole::Db7]->offset == 7);
}

TEST_CASE("Choices stand, and the rest is found near them") {
  CHECK(found("io_out[7:0]", "e=io_out[4] rs=io_out[5] db=io_out[3:0]") ==
        "e=io_out[4] rs=io_out[5] db=io_out[3:0]; R/W tied low");
  CHECK(found("D0 D1 D2 D3 D4 D5 D6 D7", "e=D7 rs=d6 db=D3,D2,D1,D0") ==
        "e=D7 rs=D6 db4=D0 db5=D1 db6=D2 db7=D3; R/W tied low");
  CHECK(found("strobe lcd_rs lcd_rw lcd_d[7:0]", "e=strobe") ==
        "e=strobe rs=lcd_rs rw=lcd_rw db=lcd_d");
  CHECK(found("a.e a.rs a.db[7:0] b.e b.rs b.rw b.db[7:0]", "e=b.e") ==
        "e=e rs=rs rw=rw db=db in b");
  CHECK(found("e rs rw db[7:0]", "rw=none") == "e=e rs=rs db=db; R/W tied low");
}

TEST_CASE("Two plausible buses are never guessed between") {
  CHECK_THROWS_WITH(found("t.a.e t.a.rs t.a.db[7:0] t.b.e t.b.rs t.b.db[7:0]"),
                    Contains("--pin e=t.a.e --pin rs=t.a.rs --pin db=t.a.db\n") &&
                        Contains("--pin e=t.b.e --pin rs=t.b.rs --pin db=t.b.db"));
  CHECK_THROWS_WITH(found("lcd1_e lcd1_rs lcd1_d[7:0] lcd2_e lcd2_rs lcd2_d[7:0]"),
                    Contains("e=lcd1_e") && Contains("e=lcd2_e"));
  CHECK_THROWS_WITH(found("e rs data[7:0] data_out[7:0]"), Contains("db=data_out"));
}

TEST_CASE("Missing pins and wrong choices are explained") {
  CHECK_THROWS_WITH(found("clk write_en rs data[7:0]"),
                    Contains("named like e\n") && Contains("clk, write_en, rs, data[7:0]"));
  CHECK_THROWS_AS(found("D0 D1 D2 D3 D4 D5 D6 D7"), NoBusError);
  CHECK_THROWS_WITH(found("e rs db[7:0]", "rs=rz"), Contains("no signal 'rz'; did you mean 'rs'"));
  CHECK_THROWS_WITH(found("e rs db[7:0]", "db=db[5:0]"), Contains("has 6 bits, but db takes 4"));
  CHECK_THROWS_WITH(found("e rs db[7:0]", "e=db[8]"), Contains("has no bit 8"));
  CHECK_THROWS_WITH(found("a.x b.x rs db[7:0]", "e=x"), Contains("'a.x' and 'b.x'"));
}

}  // namespace
}  // namespace lcdsim
