#include "sim/cosim/fix/draft.h"

#include "sim/support/process.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;

std::string as_utf16(std::string_view ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char letter : ascii) bytes += {letter, '\0'};
  return bytes;
}

/// Changes the 15 to 22, and adds a line after that one.
fix::Draft edited(const fs::path& path) {
  const written::File file(path);
  const std::size_t at = file.find(0, {"15"});
  return fix::Copy({}).edited(
      {fix::replacement({&file, at, at + 1}, "22"),
       fix::lines_after({&file, at + 1}, fix::indent_at({&file, at}), {"b;"})});
}

}  // namespace

TEST_CASE("A diff keeps a file's encoding and line ends, and both tools apply it") {
  using Row = std::tuple<std::string, std::string, std::string>;
  const Row row = GENERATE(values<Row>({
      Row{"unix.v", "\ta = 15;\nend", "\ta = 22;\n\tb;\nend"},
      Row{"dos.v", "  a = 15; // \xB5s\r\nend\r\n", "  a = 22; // \xB5s\r\n  b;\r\nend\r\n"},
      Row{"mac.v", "a = 15;\rend\r", "a = 22;\rb;\rend\r"},
      Row{"my dir/with mark.v",
          "\xEF\xBB\xBF"
          "a = 15;\n",
          "\xEF\xBB\xBF"
          "a = 22;\nb;\n"},
      Row{"wide.v", as_utf16("a = 15;\r\nend\r\n"), as_utf16("a = 22;\r\nb;\r\nend\r\n")},
      Row{"q\"uote.vhd", "a := 15; -- x\n", "a := 22; -- x\nb;\n"},
  }));
  const std::string& name = std::get<0>(row);
  const std::string& before = std::get<1>(row);
  const std::string& after = std::get<2>(row);
  const Workspace workspace;
  const fs::path home = fs::current_path();
  fs::current_path(workspace.path());
  const fix::Draft draft = edited(workspace.write(name, before));
  workspace.write("fix.diff", draft.diff());
  fs::current_path(home);
  INFO(name);
  CHECK(workspace.read(name) == before);

  using Command = std::vector<std::string>;
  for (const Command& tool :
       {Command{"git", "apply", "fix.diff"}, Command{"patch", "-p1", "-i", "fix.diff"}}) {
    const ProgramOutput output = run_program({tool, workspace.path()});
    INFO(tool[0] << ": " << output.text);
    CHECK(output.exit.ok());
    CHECK(workspace.read(name) == after);
    workspace.write(name, before);
  }
  fs::permissions(workspace.path(name), fs::perms::owner_all);
  draft.write();
  CHECK(workspace.read(name) == after);
  CHECK(fs::status(workspace.path(name)).permissions() == fs::perms::owner_all);
  CHECK_THROWS_WITH(draft.write(), Catch::Contains("has changed since it was read"));
}

TEST_CASE("A copy has the changed files among the user's others, which stay as they are") {
  const Workspace workspace;
  SourceSet sources;
  sources.files = {workspace.write("rtl/top.v", "top")};
  workspace.write("data/text.mem", "48");
  const fs::path header = fs::canonical(workspace.write("rtl/inc/waits.vh", "a = 15;\n"));
  {
    fix::Copy copy(edited(header));
    copy.stand_in_for(sources);
    const fs::path folder = sources.files[0].parent_path();
    CHECK(read_source(sources.files[0]) == "top");
    CHECK(read_source(folder / "inc/waits.vh") == "a = 22;\nb;\n");
    CHECK(read_source(folder / "../data/text.mem") == "48");
    CHECK(copy.original_of(folder / "inc/waits.vh") == header);
  }
  CHECK(workspace.read("rtl/inc/waits.vh") == "a = 15;\n");
  CHECK(workspace.read("data/text.mem") == "48");
}

}  // namespace lcdsim::test
