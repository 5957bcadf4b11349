#include "sim/capture/io/private_formats.h"

#include <fmt/format.h>

#include <array>

#include "sim/support/text.h"

namespace lcdsim::capture {
namespace {

struct PrivateFormat {
  std::string_view extension;
  std::string_view signature;  ///< Near the start of the file.
  const char* member;          ///< Of a zip archive.
  std::string_view what;
  std::string_view cure;
};

constexpr std::string_view kUnpack = "Unpack it, or pipe it in unpacked and give - as the file";

constexpr std::array<PrivateFormat, 17> kPrivateFormats{{
    {".sal", "", "meta.json", "a Saleae Logic 2 session",
     "Export it with File > Export Raw Data, as CSV"},
    {".bin", "<SALEAE>", nullptr, "one channel of a Saleae binary export",
     "Export all channels with File > Export Raw Data, as CSV"},
    {".logicdata", "Data save2", nullptr, "a Saleae Logic 1 session",
     "Export it with Options > Export Data, as CSV or VCD"},
    {".dsl", "", "header", "a DSView session", "Export it with File > Export, as CSV or VCD"},
    {".kvdat", "", nullptr, "a KingstVIS session", "Export its data as CSV"},
    {".wlf", "", nullptr, "a ModelSim or Questa log",
     "Export it with: wlf2vcd -o out.vcd FILE.wlf"},
    {".wdb", "Xilinx WAVE DATABASE", nullptr, "a Vivado simulator database",
     "Export a VCD by simulating again with open_vcd, log_vcd and close_vcd"},
    {".ghw", "GHDLwave", nullptr, "GHDL's own wave format",
     "Export a VCD or FST by running GHDL with --vcd=out.vcd or --fst=out.fst"},
    {".fsdb", "", nullptr, "a Verdi database", "Export it with: fsdb2vcd FILE.fsdb -o out.vcd"},
    {".vpd", "", nullptr, "a VCS database", "Export it with: vpd2vcd FILE.vpd out.vcd"},
    {".ila", "", "waveform.csv", "a Vivado ILA archive",
     "Export it with write_hw_ila_data -csv_file"},
    {".stp", "", nullptr, "a SignalTap file", "Export it with File > Export, as CSV"},
    {".wfm", "", nullptr, "an oscilloscope's own waveform file", "Export the waveform as CSV"},
    {".xlsx", "", "xl/workbook.xml", "a spreadsheet", "Export it as CSV"},
    {".xz",
     "\xFD"
     "7zXZ",
     nullptr, "packed with xz", kUnpack},
    {".bz2", "1AY&SY", nullptr, "packed with bzip2", kUnpack},
    {".zst", "\x28\xB5\x2F\xFD", nullptr, "packed with zstd", kUnpack},
}};

template <typename Test>
std::optional<std::string> advice_where(Test test) {
  for (const PrivateFormat& format : kPrivateFormats) {
    if (!test(format)) continue;
    return fmt::format("this is {}, which lcdsim cannot read. {}", format.what, format.cure);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> advice_for_content(std::string_view start) {
  return advice_where([&](const PrivateFormat& format) {
    return !format.signature.empty() && contains(start.substr(0, 32), format.signature);
  });
}

std::optional<std::string> advice_for_name(const std::string& name) {
  return advice_where([&](const PrivateFormat& format) {
    // Too many tools write .bin files.
    return format.extension != ".bin" && ends_with(to_lower(name), format.extension);
  });
}

std::string advice_for_archive(const std::function<bool(const char*)>& has_member) {
  return advice_where([&](const PrivateFormat& format) {
           return format.member != nullptr && has_member(format.member);
         })
      .value_or("this zip archive is not a sigrok session; unpack the waveform that it holds");
}

}  // namespace lcdsim::capture
