-- The design, its clock, and a second driver on DB through which the model answers reads.
library ieee;
use ieee.std_logic_1164.all;

entity board is
  port (answer : in std_logic_vector(7 downto 0) := (others => 'Z'));
end entity;

architecture example of board is
  signal clk                   : std_logic := '0';
  signal lcd_e, lcd_rs, lcd_rw : std_logic;
  signal lcd_db                : std_logic_vector(7 downto 0);
begin
  clk <= not clk after 500 ns;
  dut : entity work.hello port map (clk, lcd_e, lcd_rs, lcd_rw, lcd_db);
  lcd_db <= answer;
end architecture;
