// Constraints, Quartus's settings, memory images and attributes in Verilog.
#include "sim/design/project/attributes.h"
#include "sim/design/project/choice/scanned_file.h"
#include "sim/design/project/formats/block_settings.h"
#include "sim/design/project/formats/constraints.h"
#include "sim/design/project/formats/memory_image.h"
#include "sim/design/project/vendor_forms.h"
#include "sim/support/files.h"
#include "sim/support/text.h"
#include "tests/fuzz/attempt.h"

using namespace lcdsim;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  std::string text(data, size);
  ProjectFacts facts;
  attempt([&] { take_constraint_statements(text, "input", facts); });
  attempt([&] {
    for (const TclCommand& command : read_tcl(text, "input")) take_tcl_constraint(command, facts);
  });
  for (const auto& location : facts.locations) static_cast<void>(covers(location.port, "db[3]"));
  // In a deep memory, one range could rightly take all of the time.
  const std::string shallow = replace_all(to_lower(text), "begin", " depth=64 begin");
  for (const char* name : {"a.mif", "a.hex", "a.coe"})
    attempt([&] { return to_readmem(shallow, name, 8); });

  // The rest name files, which must not lead out of the working folder. Comments and tags stay.
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool markup = (at > 0 && contains("*<", {&text[at - 1], 1})) || text[at + 1] == '>' ||
                        text[at + 1] == '*';
    if (text[at] == '\\' || (text[at] == '/' && !markup)) text[at] = '_';
  }
  attempt([&] { return accept_vendor_forms(with_lasting_comments(text), {}); });
  static const TemporaryDirectory folder;
  const auto file = [&](const char* name) {
    write_file(folder.path() / name, text);
    return folder.path() / name;
  };
  FileFinder finder(folder.path());
  for (const char* name : {"a.qsf", "a.xpr", "a.xise", "a.ldf"})
    attempt([&] { return read_project(file(name), finder); });
  for (const char* name : {"a.xci", "a.xco"})
    attempt([&] { return BlockSettings(file(name)).clocks(); });
  for (const char* name : {"a.v", "a.vhd"}) ScannedFile({file(name)});
  return 0;
}
