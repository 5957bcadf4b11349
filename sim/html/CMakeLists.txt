lcdsim_component(html
  SOURCES html_report.cpp packed_history.cpp run_data.cpp
  USES lcdsim_listing)
file(GLOB page CONFIGURE_DEPENDS page/*)
lcdsim_embed(lcdsim_html page_files ${page})
