#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/rtl/tools.h"

namespace lcdsim::test {
namespace {

using Names = std::set<std::string>;

Proof prove_tiny(const Workspace& workspace, const Words& options) {
  return prove(workspace, "prove.sh",
               options + Words{"--top", "tiny_proof", "--cut", "dut.booted",
                               test_design("tiny_master.sv"), test_design("tiny_proof.sv")});
}

/// `body` is that of a module with the inputs clk, a and key.
Proof prove_body(const std::string& body, const Words& options = {}) {
  const Workspace workspace;
  const std::string file =
      workspace.write("my design.sv", "module top (input clk, input a, input [31:0] key);\n" +
                                          body + "\nendmodule\n");
  return prove(workspace, "prove.sh", Words{"--top", "top", file} + options);
}

std::string watching(const std::string& pins) {
  return "lcd_bus_properties #(.ClkHz(1000000)) lcd (.clk_i(clk), .rst_ni(1'b1), .rs_i(1'b0),"
         " .db_i(8'h00), " +
         pins + ");";
}

}  // namespace

TEST_CASE("A user's master is proved, with a trace of each cover", "[.formal]") {
  const Workspace workspace;
  const Proof proof = prove_tiny(workspace, {"--traces", "my traces"});
  INFO(proof.text);
  CHECK(proof.status == 0);
  CHECK(proof.named("proved") ==
        Names{"tc", "tPW", "tSP1", "tHD1", "tSP2", "tHD2", "undriven", "contention"});
  CHECK(contains(workspace.read("my traces/lcd.write_completes.vcd"), "$enddefinitions"));
}

TEST_CASE("A user's master with a short pulse is refuted, with a trace", "[.formal]") {
  const Workspace workspace;
  const Proof proof = prove_tiny(workspace, {"--param", "HighCycles=5", "--traces", "."});
  INFO(proof.text);
  CHECK(proof.status == 1);
  CHECK(proof.named("refuted") == Names{"tPW"});
  CHECK(proof.named("proved").empty());
  CHECK(contains(workspace.read("lcd.tPW.vcd"), "$enddefinitions"));
}

TEST_CASE("Driving DB in reads and not in writes is refuted", "[.formal]") {
  const Proof proof = prove_body("reg [2:0] n = 0; always @(posedge clk) n <= n + 1;" +
                                 watching(".e_i(n[1:0] == 2), .rw_i(n[2]), .db_oe_i(n[2])"));
  INFO(proof.text);
  CHECK(proof.named("refuted") == Names{"contention", "undriven"});
}

TEST_CASE("RS or R/W changing while E is high is refuted", "[.formal]") {
  const Proof proof = prove_body("reg [2:0] n = 0; always @(posedge clk) n <= n + 1;" +
                                 watching(".e_i(n[2]), .rw_i(n == 6), .db_oe_i(n != 6)"));
  INFO(proof.text);
  CHECK(proof.named("refuted") == Names{"tHD1"});
}

TEST_CASE("A proof that holds because nothing happens fails", "[.formal]") {
  const Proof proof = prove_body(
      GENERATE(watching(".e_i(1'b0), .rw_i(1'b0), .db_oe_i(1'b1)"),
               "always @* assume (!a);" + watching(".e_i(a), .rw_i(1'b0), .db_oe_i(1'b1)")));
  INFO(proof.text);
  CHECK(proof.status == 1);
  CHECK(proof.named("refuted").empty());
  CHECK(proof.named("unreachable") == Names{"write_completes", "read_completes", "pulse_follows"});
}

TEST_CASE("What random traces miss, the solver finds, labelled or not", "[.formal]") {
  const Proof proof = prove_body(
      "always @(posedge clk) begin assert (key != 123456789); rare: cover (key == 987654321); end");
  INFO(proof.text);
  CHECK(proof.status == 1);
  CHECK(proof.named("refuted") == Names{"unlabelled_0"});
  CHECK(proof.named("reached") == Names{"rare"});
}

TEST_CASE("A search that runs out of time is undecided", "[.formal]") {
  const Proof proof = prove_body(
      "reg [31:0] n = 0; always @(posedge clk) begin n <= n + 1; late: assert (n != 2000000000);"
      " cover (a); end",
      {"--timeout", "1"});
  INFO(proof.text);
  CHECK(proof.status == 3);
  CHECK(proof.named("undecided") == Names{"late"});
}

TEST_CASE("A design that a proof would misread is refused", "[.formal]") {
  const std::string goals = " always @(posedge clk) begin assert (q || !q); cover (q); end";
  const auto [body, reason] = GENERATE_COPY(table<std::string, std::string>({
      {"reg q, h = 0; always @(posedge clk) h <= !h; always @(posedge h) q <= a;" + goals,
       "rising edge of one input"},
      {"reg q; always @(posedge key[0]) q <= a;" + goals, "rising edge of one input"},
      {"reg q; always @(negedge clk) q <= a;" + goals, "rising edge of one input"},
      {"wire q = clk && a;" + goals, "only as a clock"},
      {"reg q; always @* if (a) q = key[0];" + goals, "latches"},
      {"always @(posedge clk) cover (a);", "no assert statement"},
      {"always @(posedge clk) assert (a);", "no cover statement"},
      {"reg q; bind top lcd_bus_properties lcd (.clk_i(clk));" + goals, "does not support bind"},
      {"lcd_bus_properties #(.BusWidth(4)) lcd (.clk_i(clk), .e_i(a), .db_i(key[7:0]));",
       "lcd.db_i from 8 bits to 4 bits"},
      {"lcd_bus_properties lcd (.clk_i(clk), .e_i(a), .db_i(key[3:0]));", "differ in width"},
      {watching(".e_i(key[1:0]), .rw_i(a), .db_oe_i(a)"), "differ in width"},
      {"wire;", "my design.sv:2"},
  }));
  const Proof proof = prove_body(body);
  INFO(body << '\n' << proof.text);
  CHECK(proof.status == 2);
  CHECK(contains(proof.text, reason));
}

TEST_CASE("Mistaken options are refused by name", "[.formal]") {
  const auto [options, reason] = GENERATE(table<Words, std::string>({
      {{"--cut", "nowhere"}, "--cut does not exist"},
      {{"--param", "Nowhere=1"}, "Nowhere"},
      {{"--param", "Width=4 bits"}, "--param cannot be"},
      {{"--timeout"}, "--timeout cannot be"},
      {{"--depth", "9"}, "unknown option --depth"},
      {{"absent.sv"}, "absent.sv: no such file"},
  }));
  const Proof proof = prove_body("always @(posedge clk) begin assert (1); cover (a); end", options);
  INFO(proof.text);
  CHECK(proof.status == 2);
  CHECK(contains(proof.text, reason));
}

}  // namespace lcdsim::test
