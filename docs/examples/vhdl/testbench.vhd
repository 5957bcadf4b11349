library ieee;
use ieee.std_logic_1164.all;

entity testbench is
end entity;

architecture example of testbench is
  signal clk       : std_logic := '0';
  signal e, rs, rw : std_logic;
  signal db        : std_logic_vector(7 downto 0);
begin
  clk <= not clk after 500 ns;

  dut : entity work.hello port map (clk, e, rs, rw, db);

  lcd : entity work.lcdsim_lcd
    generic map (module => "jhd659", flags => "--powered-for 0ms --expect-row 1=Hello")
    port map (e => e, rs => rs, rw => rw, db => db);
end architecture;
