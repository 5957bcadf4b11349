#pragma once
// The dump of a design's own signals, as VCD packed with gzip. Verilator's FST writer is not used,
// since the libraries that it needs differ between releases.
#include "verilated_vcd_c.h"

// Declared here, so that running a design needs zlib but not its headers.
#pragma GCC visibility push(default)
extern "C" {
struct gzFile_s;
gzFile_s* gzopen(const char* path, const char* mode);
int gzwrite(gzFile_s* file, const void* bytes, unsigned size);
int gzclose(gzFile_s* file);
}
#pragma GCC visibility pop

namespace lcdsim {

/// After a failed write the file lacks gzip's ending, by which its reader knows.
class PackedVcdFile final : public VerilatedVcdFile {
 public:
  bool open(const std::string& name) override {
    file_ = gzopen(name.c_str(), "wb1");
    return file_ != nullptr;
  }
  void close() override { gzclose(file_); }
  ssize_t write(const char* bytes, ssize_t size) override {
    gzwrite(file_, bytes, size);
    return size;
  }

 private:
  gzFile_s* file_ = nullptr;
};

class DesignTrace {
 public:
  template <typename Top>
  void open(Top& top, const char* path) {
    top.trace(&trace_, 99);
    trace_.open(path);
  }
  [[nodiscard]] bool is_open() const { return trace_.isOpen(); }
  void dump(std::uint64_t picoseconds) { trace_.dump(picoseconds); }

 private:
  PackedVcdFile file_;
  VerilatedVcdC trace_{&file_};
};

}  // namespace lcdsim
