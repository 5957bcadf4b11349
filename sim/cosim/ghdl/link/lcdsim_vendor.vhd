-- Xilinx's plain buffers, so that GHDL can simulate a design that has no other vendor's cell. A
-- design's own entity of one of these names takes its place.
library ieee; use ieee.std_logic_1164.all;
entity bufg is
  port (i : in std_ulogic; o : out std_ulogic := '0');
end entity;
architecture lcdsim of bufg is
begin
  o <= i;
end architecture;

library ieee; use ieee.std_logic_1164.all;
entity ibuf is
  generic (
    capacitance, iostandard, slew, ibuf_delay_value, ifd_delay_value : string := "";
    drive : integer := 12; ibuf_low_pwr : boolean := true
  );
  port (i : in std_ulogic; o : out std_ulogic := '0');
end entity;
architecture lcdsim of ibuf is
begin
  o <= i;
end architecture;

library ieee; use ieee.std_logic_1164.all;
entity ibufg is
  generic (
    capacitance, iostandard, slew, ibuf_delay_value, ifd_delay_value : string := "";
    drive : integer := 12; ibuf_low_pwr : boolean := true
  );
  port (i : in std_ulogic; o : out std_ulogic := '0');
end entity;
architecture lcdsim of ibufg is
begin
  o <= i;
end architecture;

library ieee; use ieee.std_logic_1164.all;
entity obuf is
  generic (
    capacitance, iostandard, slew, ibuf_delay_value, ifd_delay_value : string := "";
    drive : integer := 12; ibuf_low_pwr : boolean := true
  );
  port (i : in std_ulogic; o : out std_ulogic := '0');
end entity;
architecture lcdsim of obuf is
begin
  o <= i;
end architecture;

library ieee; use ieee.std_logic_1164.all;
entity iobuf is
  generic (
    capacitance, iostandard, slew, ibuf_delay_value, ifd_delay_value : string := "";
    drive : integer := 12; ibuf_low_pwr : boolean := true
  );
  port (i, t : in std_ulogic; o : out std_ulogic := '0'; io : inout std_ulogic := 'Z');
end entity;
architecture lcdsim of iobuf is
begin
  io <= i when t = '0' else 'Z';
  o  <= to_x01(io);
end architecture;
