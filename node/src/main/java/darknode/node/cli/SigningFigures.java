package darknode.node.cli;

import darknode.mpc.bench.Cost;
import darknode.mpc.bench.SigningBench;
import java.util.Locale;

/** What {@code darknode bench sign} prints. */
record SigningFigures(
        int nodes,
        int signatures,
        double cpuMsPerSignature,
        double leastCpuMsPerSignature,
        double processCpuMsPerSignature,
        long bytesPerSignature,
        long keyGenerationMs,
        double verificationMs,
        double verificationsFromStock,
        Cost keyGeneration,
        Cost presigning,
        Cost fromStock) {
    static SigningFigures of(int nodes, SigningBench.Result result) {
        return new SigningFigures(
                nodes,
                result.signatures(),
                result.cpuMsPerSignature(),
                result.leastCpuMs(),
                result.processCpuMs(),
                result.bytesPerSignature(),
                (long) result.keyGeneration().cpuMs(),
                result.verificationMs(),
                result.verificationsFromStock(),
                result.keyGeneration(),
                result.presigning(),
                result.fromStock());
    }

    String describe() {
        return String.format(
                        Locale.ROOT,
                        """
                %d members, %d signatures: %.1f ms of CPU and %d bytes each
                In the quickest batch: %.1f ms. With the collector and the compilers: %.1f ms
                From stock: %.1f times one verification, which took %.1f microseconds

                For each member          Mean CPU   Most CPU  Mean bytes  Most bytes
                """,
                        nodes,
                        signatures,
                        cpuMsPerSignature,
                        bytesPerSignature,
                        leastCpuMsPerSignature,
                        processCpuMsPerSignature,
                        verificationsFromStock,
                        verificationMs * 1000)
                + row("Key generation", keyGeneration)
                + row("One presignature", presigning)
                + row("One signature, stocked", fromStock);
    }

    private String row(String work, Cost cost) {
        return String.format(
                Locale.ROOT,
                "%-22s %7.2f ms %7.2f ms %11d %11d%n",
                work,
                cost.cpuMs() / nodes,
                cost.busiestCpuMs(),
                cost.bytes() / nodes,
                cost.busiestBytes());
    }
}
