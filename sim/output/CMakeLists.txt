find_package(PNG REQUIRED)

lcdsim_component(text FOLDER text USES lcdsim_judge nlohmann_json::nlohmann_json)
lcdsim_component(wave FOLDER wave USES lcdsim_text lcdsim_vcd)

lcdsim_component(html FOLDER html USES lcdsim_text)
file(GLOB page CONFIGURE_DEPENDS html/page/*)
lcdsim_embed(lcdsim_html page_files ${page})

lcdsim_component(output USES lcdsim_html lcdsim_wave PNG::PNG)
