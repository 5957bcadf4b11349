#include "sim/design/written/assignments.h"
#include "sim/design/written/knobs.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

using namespace written;

constexpr Frequency kBoardClock{50e6};

/// One file, of which the constant WAIT_FOR is asked about.
class Written {
 public:
  Written(const std::string& name, const std::string& text,
          const std::vector<std::string>& instances = {}) {
    sources_.files = {workspace_.write(name, text)};
    library.emplace(sources_);
    const File& file = library->files().front();
    for (std::size_t at = 0; at < file.code_size && !term; ++at) {
      if (!file[at].is(file.key_of("WAIT_FOR"))) continue;
      term = TermReader(*library, instances).read({&file, at, at + 1});
    }
  }

  [[nodiscard]] double value() const { return static_cast<double>(term.value().value().value()); }
  [[nodiscard]] std::string knobs() const {
    std::string text;
    for (const Term* knob : knobs_of(term.value(), kBoardClock)) {
      text += (text.empty() ? "" : " ") + std::string(knob->spot.word().text);
    }
    return text;
  }

  std::optional<Library> library;
  std::optional<Term> term;

 private:
  Workspace workspace_;
  SourceSet sources_;
};

Written verilog_constant(const std::string& declarations) {
  return {"a.v", "module a;\n" + declarations + "\nendmodule\n"};
}

Written vhdl_constant(const std::string& declarations) {
  return {"a.vhd", "entity a is end;\narchitecture r of a is\n" + declarations + "\nbegin end;\n"};
}

std::string respelt(std::string_view text, Language language, std::uint64_t count, int width = 0) {
  return Literal::read(text, language).value().spell(count, width);
}

}  // namespace

TEST_CASE("A changed number keeps its style, and its size grows with it") {
  CHECK(respelt("25_000", Language::Verilog, 1'080'000) == "1_080_000");
  CHECK(respelt("4'd15", Language::Verilog, 22) == "5'd22");
  CHECK(respelt("18'h3fffe", Language::Verilog, 0x4000a) == "19'h4000a");
  CHECK(respelt("8'h0F", Language::Verilog, 3, 12) == "12'h03");
  CHECK(respelt("4'b1100", Language::Verilog, 3, 6) == "6'b000011");
  CHECK(respelt("'sd9", Language::Verilog, 300) == "'sd300");
  CHECK(respelt("1.52e-3", Language::Verilog, 216) == "2.16e-3");
  CHECK(respelt("X\"0EA60\"", Language::Vhdl, 0x100000, 24) == "X\"100000\"");
  CHECK(respelt("X\"F\"", Language::Vhdl, 22) == "\"10110\"");
  CHECK(respelt("\"0000\"", Language::Vhdl, 0, 5) == "\"00000\"");
  CHECK(respelt("16#FF#", Language::Vhdl, 256) == "16#100#");
  CHECK(respelt("4d\"9\"", Language::Vhdl, 17) == "5d\"17\"");
  for (const char* other : {"8'bz", "4'hx", "name", "\"text\"", "'", "99999999999999999999999"}) {
    CHECK_FALSE(Literal::read(other, Language::Verilog));
  }
  CHECK_FALSE(Literal::read("\"ZZ\"", Language::Vhdl));
}

TEST_CASE("Constants are worked out through names, macros and conversions") {
  CHECK(verilog_constant("localparam A = 7, WAIT_FOR = (A + 1) * 2**3 / 5 - 1;").value() == 11);
  CHECK(verilog_constant("localparam integer WAIT_FOR = $rtoi(50e6 * 1.52e-3);").value() == 76000);
  CHECK(verilog_constant("localparam W = $clog2(33), WAIT_FOR = W'(1 << W);").value() == 64);
  CHECK(verilog_constant("`define US(t) (t * 50)\nlocalparam WAIT_FOR = `US(40);").value() == 2000);
  CHECK(verilog_constant("`ifdef SYNTHESIS\nlocalparam N = 750;\n`else\nlocalparam N = 5;\n`endif\n"
                         "localparam WAIT_FOR = N;")
            .value() == 750);
  CHECK(vhdl_constant("constant t : time := 20 ns; constant Wait_For : natural := 1.5 us / T;")
            .value() == 75);
  CHECK(vhdl_constant("constant wait_for : unsigned(7 downto 0) := to_unsigned(16#2A#, 8);")
            .value() == 42);
  CHECK_FALSE(verilog_constant("localparam WAIT_FOR = my_function(3);").term);
  CHECK_FALSE(verilog_constant("localparam A = WAIT_FOR, WAIT_FOR = A + A;").term);
}

TEST_CASE("A parameter has the value that its own instance gives it") {
  const std::string verilog =
      "module inner #(parameter OTHER = 0, WAIT_FOR = 1) (); endmodule\n"
      "module top; inner #(.WAIT_FOR(2)) named (); inner #(9, 3) placed (); inner plain ();\n"
      "inner later (); defparam later.WAIT_FOR = 4; endmodule\n";
  CHECK(Written("a.v", verilog, {"plain"}).value() == 1);
  CHECK(Written("a.v", verilog, {"named"}).value() == 2);
  CHECK(Written("a.v", verilog, {"placed"}).value() == 3);
  CHECK(Written("a.v", verilog, {"later"}).value() == 4);
  const std::string vhdl =
      "entity inner is generic (wait_for : natural := 1); end;\n"
      "entity top is end; architecture r of top is\n"
      "component inner is generic (wait_for : natural := 5); end component;\n"
      "begin u : entity work.inner(r) generic map (wait_for => 6); v : inner; end;\n";
  CHECK(Written("a.vhd", vhdl, {"u"}).value() == 6);
  CHECK(Written("a.vhd", vhdl, {"v"}).value() == 5);
}

TEST_CASE("The number to change is the time, and never the clock's frequency") {
  CHECK(verilog_constant("localparam CLK_HZ = 12_000_000, WAIT_FOR = CLK_HZ / 1000 * 15 - 1;")
            .knobs() == "15 1 1000");
  CHECK(verilog_constant("localparam WAIT_FOR = 50_000_000 / 25_000;").knobs() == "25_000");
  CHECK(verilog_constant("localparam SysFreq = 50, WAIT_FOR = SysFreq;").knobs().empty());
  CHECK(vhdl_constant("constant CLK_PERIOD_NS : positive := 20;\n"
                      "constant wait_for : positive := 230 / CLK_PERIOD_NS + 1;")
            .knobs() == "230 1");

  const Written divided = verilog_constant("localparam WAIT_FOR = 50_000_000 / 25_000;");
  const Term& term = divided.term.value();
  CHECK(count_reaching(term, *knobs_of(term, kBoardClock).at(0), 2500, {}) == 20'000U);
}

TEST_CASE("A VHDL assignment is found by the conditions that held") {
  const Written written("a.vhd", R"(entity a is end; architecture r of a is begin
process (clk) begin
  if rising_edge(clk) then
    e <= '0';
    case state is
      when one =>
        if count <= 3 then
          e <= '1';
        elsif late then
          E <= 'H';
        end if;
      when two => e <= 'L';
      when others => null;
    end case;
  end if;
end process; end;)");
  const auto lines = [&](const Outcomes& known) {
    std::vector<int> found;
    for (const auto& one : vhdl_assignments(*written.library->body_of("a"), {"e"}, known)) {
      found.push_back(static_cast<int>(one.target.front().line));
    }
    return found;
  };
  CHECK(lines({{6, true}, {7, true}}) == std::vector{8});
  CHECK(lines({{6, true}, {7, false}, {9, true}}) == std::vector{10});
  CHECK(lines({{6, true}, {7, false}, {9, false}}) == std::vector{4});
  CHECK(lines({{12, true}}) == std::vector{12});
  CHECK(lines({}).size() == 4);
}

}  // namespace lcdsim::test
