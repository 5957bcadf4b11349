#include "sim/cli/commands/viewer.h"

#include "sim/output/wave/layout.h"
#include "sim/support/error.h"
#include "sim/support/process.h"
#include "sim/support/text.h"

namespace lcdsim {

std::filesystem::path find_gtkwave() {
  return require_program("gtkwave", "showing a waveform", "gtkwave");
}

void show_in_gtkwave(const std::filesystem::path& wave) {
  // A window may stay open for weeks; the limit only has to fit poll()'s milliseconds.
  constexpr std::chrono::hours kLongestSession{24 * 24};
  const std::filesystem::path whole = std::filesystem::absolute(wave);
  const ProgramOutput output =
      run_program({{find_gtkwave(), "--rcvar", "splash_disable on", whole, layout_path(whole)}},
                  kLongestSession);
  // With no display, it exits as if all were well.
  if (output.exit.ok() && !contains(output.text, "Could not initialize GTK")) return;
  const std::string said(trim(output.text.substr(0, output.text.find("Usage:"))));
  throw Error("GTKWave failed" + (said.empty() ? "" : ": " + said) +
              "\nWith --wave FILE.fst, the waveform is kept for a machine with a display");
}

}  // namespace lcdsim
