#include "sim/output/text/error_report.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/output/text/json_report.h"
#include "sim/support/text.h"

namespace lcdsim {

std::string json_error_report(const std::string& message) {
  nlohmann::ordered_json document = json_document({});
  document["verdict"] = "error";
  document["error"] = printable(message);
  return document.dump(2) + "\n";
}

std::string junit_error_report(const std::string& message) {
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites {0}>
  <testsuite {0}>
    <testcase classname="lcdsim" name="could not run">
      <error type="could-not-run" message="{1}">{1}</error>
    </testcase>
  </testsuite>
</testsuites>
)",
                     R"(name="lcdsim" tests="1" failures="0" errors="1")",
                     escape_markup(printable(message)));
}

std::string html_error_report(const std::string& message) {
  return fmt::format(R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>lcdsim could not run</title>
<h1>lcdsim could not run</h1>
<pre>{}</pre>
</html>
)",
                     escape_markup(printable(message)));
}

}  // namespace lcdsim
