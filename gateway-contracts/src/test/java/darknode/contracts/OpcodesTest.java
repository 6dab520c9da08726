package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Harmony's EVM has Istanbul's instructions; the compiler's target, London, would allow one more. */
class OpcodesTest {
    private static final int PUSH1 = 0x60;
    private static final int PUSH32 = 0x7f;
    private static final int SELFBALANCE = 0x47;
    private static final int INVALID = 0xfe;

    // CLZ, BASEFEE, BLOBHASH, BLOBBASEFEE, TLOAD, TSTORE, MCOPY and PUSH0.
    private static final Set<Integer> NEWER = Set.of(0x1e, 0x48, 0x49, 0x4a, 0x5c, 0x5d, 0x5e, 0x5f);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BasicBridge",
                "BridgedToken",
                "CaasAdapter",
                "DarknodeRegistry",
                "GatewayRegistry",
                "MintGateway",
                "NativeLockGateway",
                "TokenLockGateway",
                "Vesting"
            })
    void noContractUsesAnInstructionNewerThanIstanbul(String contract) {
        assertThat(opcodes(contract)).doesNotContainAnyElementsOf(NEWER);
    }

    @Test
    void theScanReachesTheDeployedCode() {
        assertThat(opcodes("NativeLockGateway")).contains(SELFBALANCE);
    }

    // The constructor and the deployed code each end in INVALID. Constants and metadata follow them.
    private static Set<Integer> opcodes(String contract) {
        Bytes code = Bytecode.of(contract);
        Set<Integer> found = new HashSet<>();
        for (int at = 0, sections = 0; sections < 2; at++) {
            int opcode = code.get(at);
            found.add(opcode);
            if (opcode >= PUSH1 && opcode <= PUSH32) {
                at += opcode - PUSH1 + 1;
            } else if (opcode == INVALID) {
                sections++;
            }
        }
        return found;
    }
}
