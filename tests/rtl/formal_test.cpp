#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/rtl/tools.h"

namespace lcdsim::test {
namespace {

/// JHB1602I's table. The proof's defaults are JHD659's, which the other three modules share.
const std::string kFastTable = " TcNs=500 TpwNs=230 Tsp1Ns=40 Thd1Ns=10 Tsp2Ns=80 TdNs=120";

Proof prove_master(const std::string& parameters) {
  Words arguments;
  for (const std::string& parameter : split(parameters, ' ')) {
    arguments = arguments + Words{"--param", parameter};
  }
  return prove(Workspace{}, "prove_master.sh", arguments);
}

void check_proved(const std::string& parameters) {
  const Proof proof = prove_master(parameters);
  INFO(parameters << '\n' << proof.text);
  CHECK(proof.status == 0);
  std::set<std::string> assertions{"tc",
                                   "tPW",
                                   "tSP1",
                                   "tHD1",
                                   "tSP2",
                                   "tHD2",
                                   "undriven",
                                   "contention",
                                   "released_while_reading",
                                   "one_controller_read"};
  std::set<std::string> covers{"write_completes", "pulse_follows", "host_is_served",
                               "host_write_completes"};
  if (!contains(parameters, "Reads=0")) {
    assertions.insert("tD");
    covers.insert({"read_completes", "read_returns"});
  }
  CHECK(proof.named("proved") == assertions);
  CHECK(proof.named("reached") == covers);
}

}  // namespace

TEST_CASE("The master meets the limits for any host", "[.formal]") {
  check_proved("ClkHz=50000000 Reads=0");
  check_proved("ClkHz=27000000 BusWidth=4");
  check_proved("ClkHz=12000000 PollBusy=1 Enables=2");
  check_proved("ClkHz=50000000 BusWidth=4 PollBusy=1" + kFastTable);
  check_proved("ClkHz=1000000" + kFastTable);
  // No set-up time, data that leads E, and a read that needs a longer pulse than a write.
  check_proved("ClkHz=5000000 BusWidth=4 Enables=2 Tsp1Ns=0 Thd1Ns=0 Tsp2Ns=600 TdNs=900");
}

// At 50 MHz each value is one 20 ns cycle less than the limit needs.
TEST_CASE("A master one cycle short of a limit is refuted, on that limit alone", "[.formal]") {
  const auto [rule, parameter] = GENERATE(table<std::string, std::string>({
      {"tc", "MasterTcNs=980"},
      {"tPW", "MasterTpwNs=440"},
      {"tSP1", "MasterTsp1Ns=40"},
      {"tHD1", "MasterThd1Ns=0"},
      {"tSP2", "MasterTsp2Ns=180"},
      {"tHD2", "MasterThd2Ns=0"},
      {"tD", "MasterTdNs=340"},
  }));
  const Proof proof = prove_master(parameter);
  INFO(proof.text);
  CHECK(proof.status == 1);
  CHECK(proof.named("refuted") == std::set{rule});
}

TEST_CASE("A small master is proved, and refuted once it is too fast", "[.formal][quick]") {
  check_proved("ClkHz=1000000 Reads=0");
  CHECK(prove_master("ClkHz=5000000 Reads=0 MasterTpwNs=400").named("refuted") ==
        std::set<std::string>{"tPW"});
}

// Minutes of work, so not a part of CTest: build/tests/rtl/rtl_tests [every-proof]
TEST_CASE("The master meets the limits in every configuration", "[.every-proof]") {
  const std::string clock = GENERATE("1", "12", "27", "50", "100");
  const std::string width = GENERATE("4", "8");
  const std::string polled = GENERATE("0", "1");
  const std::string limits = GENERATE(std::string(), kFastTable);
  check_proved("ClkHz=" + clock + "000000 BusWidth=" + width + " PollBusy=" + polled + limits);
}

}  // namespace lcdsim::test
