-- Clocks digit.vhd and checks nothing.
library ieee; use ieee.std_logic_1164.all;
entity digit_bench is end;
architecture bare of digit_bench is
  signal clk, e : std_logic := '0';
begin
  clk <= not clk after 5 ns;
  design : entity work.digit port map (clk => clk, lcd_e => e);
  process (e) begin
    if falling_edge(e) then report "pulse"; end if;
  end process;
end;
