lcdsim_component(diff FOLDER diff USES lcdsim_capture lcdsim_html lcdsim_wave)
lcdsim_component(scenario FOLDER scenario USES lcdsim_cosim lcdsim_diff)
