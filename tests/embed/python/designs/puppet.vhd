-- As puppet.sv.
library ieee;
use ieee.std_logic_1164.all;

entity puppet is
  port (
    pull_a, pull_b, pull_c, pull_d   : in    std_logic;
    pull_byte                        : in    std_logic_vector(7 downto 0);
    got_shared, got_apart            : out   std_logic_vector(7 downto 0);
    answer                           : in    std_logic_vector(7 downto 0) := (others => 'Z');
    lcd_e, lcd_rs, lcd_rw            : out   std_logic;
    lcd_db                           : inout std_logic_vector(7 downto 0);
    pad_e, pad_rs, pad_rw, pad_db_oe : out   std_logic;
    pad_db_o                         : out   std_logic_vector(7 downto 0);
    pad_db_i                         : in    std_logic_vector(7 downto 0);
    packed_pins                      : out   std_logic_vector(0 to 5)
  );
end entity;

architecture strings of puppet is
begin
  lcd_e <= pull_a; lcd_rs <= pull_b; lcd_rw <= pull_c;
  lcd_db <= pull_byte when pull_d = '1' else (others => 'H');
  lcd_db <= answer;
  got_shared <= lcd_db;

  pad_e <= pull_a; pad_rs <= pull_b; pad_rw <= pull_c; pad_db_oe <= pull_d;
  pad_db_o <= pull_byte;
  got_apart <= pad_db_i;

  packed_pins <= pull_a & pull_b & pull_byte(7 downto 4);
end architecture;
