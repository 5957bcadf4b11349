#include <algorithm>
#include <array>
#include <iterator>

#include "sim/cli/help/help.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

struct Topic {
  std::string_view title;
  std::string_view flags;  ///< In the order in which they are listed.
};

constexpr std::array<Topic, 12> kTopics{{
    {"The patch", "--write"},
    {"The new scenario", "--output --force"},
    {"The comparison", "--tolerance --transactions-only --view"},
    {"The design", "--clock --top --reset --tie --param -I -D -f"},
    {"The pins", "--pin --golden-pin --new-pin --adapter"},
    {"The recording", "--from --to --sample-rate --timescale --start --bus-width --first-nibble"},
    {"The module", "--module --fosc --powered-for"},
    {"The simulation", "--for --explore --seed --kernel --no-skip --lint --design-output"},
    {"What passes", "--expect-row --margin --strict --waive"},
    {"The board", "--io-voltage --delay --rise-time --fall-time"},
    {"Scenarios", "--list-scenarios --filter --shard --jobs --update-golden"},
    {"Outputs", "--html --json --junit --png --wave --wave-internals --csv --list --dots"},
}};

// A command's first example also stands in the program's help.
constexpr std::array<Example, 16> kExamples{{
    {"run top.v lcd.v --clock 50MHz", "Simulate a design and judge it"},
    {"run board.qpf --module all", "Try a vendor's project on every module"},
    {"run scenarios --junit results.xml", "Run a folder of scenarios for CI"},
    {"fix top.v lcd.v --clock 50MHz", "Print a patch that cures the timing"},
    {"fix top.v lcd.v --clock 50MHz --write", "Apply that patch"},
    {"check capture.sr", "Judge a logic analyser's capture"},
    {"check dump.vcd --html report.html", "Judge a simulator's dump, and write a web page"},
    {"check capture.sr --pin e=D0 --pin rs=D1 --pin db=D5,D4,D3,D2", "Name the probes"},
    {"diff golden.vcd new.vcd", "Compare two waveforms by meaning"},
    {"diff golden.vcd new.vcd --tolerance 5%", "Let intervals differ a little"},
    {"view capture.sr", "Open a capture in GTKWave, decoded"},
    {"init top.v lcd.v --clock 50MHz", "Write a scenario for a design"},
    {"modules", "List the built-in modules"},
    {"modules jhd629", "Show one module's limits and connector"},
    {"explain tSP1", "Read what a rule means"},
    {"explain", "List all the rules"},
}};

}  // namespace

std::vector<Example> examples_of(std::string_view command) {
  std::vector<Example> examples;
  std::copy_if(kExamples.begin(), kExamples.end(), std::back_inserter(examples),
               [&](const Example& example) {
                 return example.command.substr(0, example.command.find(' ')) == command;
               });
  return examples;
}

std::vector<FlagGroup> group_flags(const Flags& flags) {
  Flags left = flags;
  const auto move_to = [&](FlagGroup& group, const auto& belongs) {
    std::copy_if(left.begin(), left.end(), std::back_inserter(group.flags), belongs);
    left.erase(std::remove_if(left.begin(), left.end(), belongs), left.end());
  };
  std::vector<FlagGroup> groups{{"Operands", {}}};
  move_to(groups.back(), is_operand);
  for (const Topic& topic : kTopics) {
    groups.push_back({topic.title, {}});
    for (const std::string& name : split(topic.flags, ' ')) {
      move_to(groups.back(), [&](const Flag& flag) { return flag.name == name; });
    }
  }
  groups.push_back({"Other flags", left});
  const auto empty = [](const FlagGroup& group) { return group.flags.empty(); };
  groups.erase(std::remove_if(groups.begin(), groups.end(), empty), groups.end());
  return groups;
}

}  // namespace lcdsim
