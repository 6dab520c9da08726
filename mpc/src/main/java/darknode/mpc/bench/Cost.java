package darknode.mpc.bench;

/** CPU time and bytes sent, of all members together and of the one with the most. */
public record Cost(double cpuMs, double busiestCpuMs, long bytes, long busiestBytes) {}
