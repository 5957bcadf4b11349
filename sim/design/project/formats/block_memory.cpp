#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "sim/design/project/formats/block_settings.h"
#include "sim/design/project/formats/memory_image.h"
#include "sim/support/text.h"

namespace lcdsim {
namespace {

/// The text of one module, whose ports are added in the order that the generator gives them.
class MemoryModel {
 public:
  MemoryModel(const BlockSettings& block, const char* width_key, const char* depth_key)
      : block_(block),
        width_(to_integer(block.word(width_key)).value_or(0)),
        depth_(to_integer(block.word(depth_key)).value_or(0)) {}

  [[nodiscard]] bool is_sound() const {
    const std::string name = block_.module();
    const auto fits = [](unsigned char letter) {
      return std::isalnum(letter) != 0 || letter == '_';
    };
    return width_ > 0 && width_ <= 4096 && depth_ > 1 && depth_ <= (1 << 24) &&
           std::all_of(name.begin(), name.end(), fits);
  }

  void add_block_port(char side, bool writes, bool reads) {
    const auto setting = [&](std::string_view key) {
      return block_.word(replace_all(key, "?", {&side, 1}));
    };
    const bool gated = starts_with(setting("enable_?"), "use");
    const int stages = (setting("register_port?_output_of_memory_primitives") == "true" ? 1 : 0) +
                       (setting("register_port?_output_of_memory_core") == "true" ? 1 : 0);
    const std::string mode = setting("operating_mode_?");
    std::string ports = gated ? "input clk?, input en?" : "input clk?";
    ports +=
        writes ? ", input we?, input [A-1:0] addr?, input [W-1:0] din?" : ", input [A-1:0] addr?";
    if (reads) ports += ", output [W-1:0] dout?";
    const char* value = !writes || mode == "read_first" ? "words[addr?]"
                        : mode == "no_change"           ? "we? $ q0? : words[addr?]"
                                                        : "we? $ din? : words[addr?]";
    std::string body = fmt::format(
        "  reg [W-1:0] q0? = 0, q1? = 0, q2? = 0;\n"
        "  always @(posedge clk?) if ({}) begin\n    q0? <= {}; q1? <= q0?; q2? <= q1?;\n{}  end\n",
        gated ? "en?" : "1", value, writes ? "    if (we?) words[addr?] <= din?;\n" : "");
    if (reads) body += fmt::format("  assign dout? = q{}?;\n", stages);
    add(replace_all(ports, "?", {&side, 1}),
        replace_all(replace_all(body, "?", {&side, 1}), "$", "?"));
  }

  void add(const std::string& ports, const std::string& body) {
    ports_.push_back(ports);
    body_ += body;
  }

  [[nodiscard]] std::optional<std::string> text(const char* image_key, FileFinder& finder) const {
    std::string load;
    if (ends_with(block_.word(image_key), ".coe") && block_.word("load_init_file") != "false") {
      const std::string& written = block_.find(image_key)->value;
      const std::filesystem::path base = block_.file().parent_path();
      std::optional<std::filesystem::path> image = find_as_written(written, base);
      if (!image) image = finder.find_moved(written, base);
      if (!image) return std::nullopt;
      const std::string path = readmem_file(*image, static_cast<int>(width_));
      load = fmt::format("  initial $readmemh(\"{}\", words);\n",
                         replace_all(replace_all(path, "\\", "\\\\"), "\"", "\\\""));
    }
    return fmt::format(
        "module {} #(parameter W = {}, A = $clog2({})) ({});\n  reg [W-1:0] words[0:2**A-1];\n{}{}"
        "endmodule\n",
        block_.module(), width_, depth_, join(ports_, ", "), load, body_);
  }

 private:
  const BlockSettings& block_;
  std::int64_t width_;
  std::int64_t depth_;
  std::vector<std::string> ports_;
  std::string body_;
};

bool has_any(const BlockSettings& block, std::initializer_list<const char*> options) {
  return std::any_of(options.begin(), options.end(),
                     [&](const char* key) { return block.word(key) == "true"; });
}

bool is_zero_or_unset(const BlockSettings& block, const char* key) {
  return block.word(key).find_first_not_of('0') == std::string::npos;
}

std::optional<std::string> block_memory(const BlockSettings& block, FileFinder& finder) {
  MemoryModel model(block, "write_width_a", "write_depth_a");
  const std::string type = block.word("memory_type");
  const bool two_ports = contains(type, "dual");
  const bool same_widths =
      block.word("read_width_a") == block.word("write_width_a") &&
      (!two_ports || block.word("read_width_b") == block.word("write_width_a"));
  const bool filled = has_any(block, {"fill_remaining_memory_locations"}) &&
                      !is_zero_or_unset(block, "remaining_memory_locations");
  if (!model.is_sound() || !same_widths || filled || !is_zero_or_unset(block, "pipeline_stages") ||
      contains(block.word("interface_type"), "axi") ||
      has_any(block, {"use_byte_write_enable", "use_rsta_pin", "use_rstb_pin", "use_regcea_pin",
                      "use_regceb_pin", "ecc", "softecc", "enable_32bit_address"})) {
    return std::nullopt;
  }
  model.add_block_port('a', ends_with(type, "ram"), !starts_with(type, "simple"));
  if (two_ports) model.add_block_port('b', starts_with(type, "true"), true);
  return model.text("coe_file", finder);
}

std::optional<std::string> distributed_memory(const BlockSettings& block, FileFinder& finder) {
  MemoryModel model(block, "data_width", "depth");
  const std::string type = block.word("memory_type");
  const std::string output = block.word("output_options");
  if (!model.is_sound() || (type != "rom" && type != "single_port_ram") ||
      block.word("input_options") != "non_registered" || !is_zero_or_unset(block, "default_data") ||
      !is_zero_or_unset(block, "pipeline_stages") ||
      has_any(block, {"single_port_output_clock_enable", "reset_qspo", "sync_reset_qspo"})) {
    return std::nullopt;
  }
  model.add("input [A-1:0] a", "");
  if (type != "rom") {
    model.add("input [W-1:0] d, input clk, input we",
              "  always @(posedge clk) if (we) words[a] <= d;\n");
  } else if (output != "non_registered") {
    model.add("input clk", "");
  }
  if (output != "registered") model.add("output [W-1:0] spo", "  assign spo = words[a];\n");
  if (output != "non_registered") {
    model.add("output reg [W-1:0] qspo", "  always @(posedge clk) qspo <= words[a];\n");
  }
  return model.text("coefficient_file", finder);
}

}  // namespace

std::optional<std::string> model_of_memory(const BlockSettings& block, FileFinder& finder) {
  if (block.find("memory_type") == nullptr) return std::nullopt;
  return block.find("write_width_a") != nullptr ? block_memory(block, finder)
                                                : distributed_memory(block, finder);
}

}  // namespace lcdsim
