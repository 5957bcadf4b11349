#include "sim/support/text.h"
#include "tests/harness/bus_script.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"
#include "tests/output/html/browser.h"

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;

constexpr const char* kSelected = "#list [aria-selected=true]";

/// The report of one command, open in the browser that all tests share.
class ReportPage {
 public:
  ReportPage(const Workspace& folder, std::vector<std::string> arguments) : browser(shared()) {
    arguments.insert(arguments.end(), {"--html", "report.html"});
    const Outcome outcome = folder.lcdsim(arguments);
    REQUIRE(outcome.err.empty());
    browser.open(folder.path("report.html"));
  }
  ~ReportPage() { CHECK(join(browser.complaints(), "\n").empty()); }

  [[nodiscard]] std::string glass(const std::string& within = "#glasses") const {
    return browser.evaluate("$('" + within + " canvas').getAttribute('aria-label')");
  }
  [[nodiscard]] std::string focus() const { return browser.evaluate("document.activeElement.id"); }

  Browser& browser;

 private:
  static Browser& shared() {
    static Browser browser;
    return browser;
  }
};

/// Eight instructions and "Hello world", with a short pulse on the 'w'.
BusScript hello_with_short_pulse() {
  BusScript script;
  script.initialise().text("Hello ").width = 360ns;
  script.text("w").width = 600ns;
  return script.text("orld");
}

TEST_CASE("The page's slider, search, list and findings follow each other, by mouse or keys") {
  const Workspace folder;
  const ReportPage page(folder, {"check", folder.write("a.vcd", hello_with_short_pulse().vcd())});
  Browser& browser = page.browser;
  CHECK(browser.text("#verdict") == "fail");
  CHECK_THAT(page.glass(), StartsWith("Hello world "));
  CHECK_THAT(browser.text("#margins"), Contains("450 ns360 ns-90 ns"));
  CHECK_THAT(browser.text(".finding .diagram"), Contains("tPW 360 ns") && Contains("needs 450 ns"));
  const std::string picture = "$('#glasses canvas').toDataURL()";
  const nlohmann::json final_picture = browser.evaluate(picture);

  browser.press("Tab");
  browser.press("Tab");
  REQUIRE(page.focus() == "slider");
  browser.press("ArrowLeft");
  CHECK_THAT(page.glass(), StartsWith("Hello worl "));
  CHECK_THAT(browser.text(kSelected), Contains("write 'l' at 0x09"));
  CHECK(browser.evaluate(picture) != final_picture);
  browser.press("Home");
  CHECK(trim(page.glass()).empty());
  browser.click("#slider");  // Half-way: the tenth of 19.
  CHECK_THAT(page.glass(), StartsWith("H"));
  CHECK_THAT(page.glass(), !Contains("Hel"));

  browser.press("/");
  REQUIRE(page.focus() == "search");
  browser.type("function set");
  CHECK(browser.count("#list .row") == 4);
  browser.type("LLO");
  CHECK(browser.text("#count") == "3 of 19 transactions");
  browser.press("Enter");
  CHECK_THAT(page.glass(), StartsWith("Hel "));
  browser.press("ArrowDown");
  REQUIRE(page.focus() == "list");
  browser.press("End");
  CHECK_THAT(page.glass(), StartsWith("Hello  "));
  CHECK(browser.evaluate("$('#slider').value") == "13");

  browser.click(".finding .jump");  // The search hides that row, and has to give way.
  CHECK_THAT(browser.text(kSelected), Contains("write 'w'") && Contains("tPW -90 ns"));
  CHECK_THAT(page.glass(), StartsWith("Hello w "));
  browser.click("#line-9");
  CHECK_THAT(browser.text("#selected"), Contains("write 'e'") && Contains("tPW 600 ns"));
  browser.press("n");
  CHECK_THAT(browser.text(kSelected), Contains("write 'w'"));
  browser.click("#problems");
  CHECK(browser.count("#list .row") == 1);

  const std::string background = "getComputedStyle(document.body).backgroundColor";
  const nlohmann::json light = browser.evaluate(background);
  browser.click("#theme");
  CHECK(browser.evaluate(background) != light);
}

TEST_CASE("Markup on the screen or in a name is shown as text") {
  const Workspace folder;
  const std::string signal = "<img>&amp;<script><b>";
  BusScript script;
  script.initialise().text("</script><b>&lt;").instruction(0xC0).text("<!--<script>");
  const std::string file = "<i>{{data}}.vcd";
  folder.write(file, replace_all(script.vcd(), " e e $end", " e " + signal + " $end"));
  const ReportPage page(folder,
                        {"check", file, "--pin", "e=" + signal, "--expect-row", "1=<u>other</u>"});

  CHECK(page.glass() == "</script><b>&lt;\n<!--<script>    ");
  CHECK_THAT(page.browser.text("#title"), StartsWith(file));
  CHECK_THAT(page.browser.text("#notes"), Contains(signal));
  CHECK_THAT(page.browser.text("#findings"),
             Contains("</script><b>&lt;") && Contains("<u>other</u>"));
  CHECK(page.browser.count("img, b, i, u") == 0);
}

TEST_CASE("Each module has its margins, and consequences are folded under their cause") {
  const Workspace folder;
  BusScript script;
  script.width = 300ns;
  script.initialise().gap = 25us;
  folder.write("a.vcd", script.text("Hello").vcd());
  const ReportPage page(folder, {"check", "a.vcd", "--module", "all", "--expect-row", "1=Hello"});
  Browser& browser = page.browser;

  CHECK(browser.count("#matrix tbody tr") == 5);
  for (int row = 1; row <= 5; ++row) {
    browser.click("#matrix tbody tr:nth-child(" + std::to_string(row) + ") button");
    const std::string run = browser.text("#matrix [aria-current=true] button");
    CHECK_THAT(browser.text("#summary"), StartsWith(run));
    CHECK(contains(browser.text("#findings"), "E is high for 300 ns") ==
          (browser.count("#matrix [aria-current=true] td:nth-child(4).fail") == 1));
  }
  CHECK_THAT(page.glass(), StartsWith("Hlo "));
  CHECK_THAT(page.glass("#other-screens"), StartsWith("Hello "));
  CHECK(browser.text(".finding details .rule") == "expect");
  CHECK_THAT(browser.text(".finding .diagram"), Contains("waited 25.9 us"));
}

TEST_CASE("The page of a comparison has both screens and the aligned transactions") {
  const Workspace folder;
  folder.write("golden.vcd", BusScript().initialise().text("Helo world").vcd());
  folder.write("new.vcd", hello_with_short_pulse().vcd());
  const ReportPage page(folder, {"diff", "golden.vcd", "new.vcd"});
  Browser& browser = page.browser;

  CHECK(browser.text("#verdict") == "fail");
  CHECK(browser.count("#list .row.fail") == 1);
  browser.click(".finding .jump");
  CHECK_THAT(browser.text(kSelected), StartsWith("+"));
  CHECK_THAT(page.glass(), StartsWith("Hel "));
  CHECK_THAT(page.glass("#glasses figure:last-child"), StartsWith("Hell "));
  CHECK_THAT(browser.text(".finding .diagram"),
             Contains("tPW 360 ns") && Contains("golden 600 ns"));
}

TEST_CASE("With 100,000 transactions, only the rows in view exist and all can be reached") {
  const Workspace folder;
  BusScript script;
  script.initialise().text(std::string(99'985, '.')).instruction(0x01).text("needle");
  const ReportPage page(folder, {"check", folder.write("long.vcd", script.vcd())});
  Browser& browser = page.browser;

  CHECK(browser.text("#count") == "100,000 of 100,000 transactions");
  CHECK_THAT(browser.text(kSelected), Contains("write 'e' at 0x05"));
  browser.evaluate("$('#list').scrollTop = $('#list').scrollHeight / 2");
  CHECK(browser.count("#line-50000") == 1);
  CHECK(browser.count("#list .row") < 60);
  browser.press("/");
  browser.type("needle");
  CHECK(browser.count("#list .row") == 6);
  browser.press("Enter");
  CHECK_THAT(page.glass(), StartsWith("n "));
}

}  // namespace
}  // namespace lcdsim::test
