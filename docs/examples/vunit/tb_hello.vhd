library ieee;
use ieee.std_logic_1164.all;

library vunit_lib;
context vunit_lib.vunit_context;

entity tb_hello is
  generic (runner_cfg : string; module : string; period_ns : positive);
end entity;

architecture example of tb_hello is
  signal clk       : std_logic := '0';
  signal e, rs, rw : std_logic;
  signal db        : std_logic_vector(7 downto 0);
  signal done      : boolean := false;
begin
  clk <= not clk after period_ns * 1 ns / 2;

  dut : entity work.hello port map (clk, e, rs, rw, db);

  lcd : entity work.lcdsim_lcd
    generic map (module => module, flags => "--powered-for 0ms --expect-row 1=Hello")
    port map (e => e, rs => rs, rw => rw, db => db, done => done);

  process
  begin
    test_runner_setup(runner, runner_cfg);
    wait for 70 ms;
    -- The verdict must come before the clean-up, which tells VUnit that the test has passed.
    done <= true;
    wait for 1 ns;
    test_runner_cleanup(runner);
  end process;
end architecture;
