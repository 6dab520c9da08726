package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes;
import darknode.chains.evm.Abi;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CreationTest {
    @ParameterizedTest
    @ValueSource(strings = {"BasicBridge", "GatewayRegistry", "MintGateway"})
    void thisBuildsCodeAndTheFirstReleasesMatchButNothingElse(String contract) {
        Creation creation = Creation.of(contract, 7);

        for (Bytes code : List.of(Bytecode.of(contract), Bytecode.of("0.1.0/" + contract))) {
            assertThat(creation.matches(Bytes.concat(code, Abi.encode(7)))).isTrue();
            assertThat(creation.matches(Bytes.concat(code, Abi.encode(8)))).isFalse();
            assertThat(creation.matches(Bytes.concat(code, Abi.encode(8, 7)))).isFalse();
            assertThat(Creation.of("BridgedToken", 7).matches(Bytes.concat(code, Abi.encode(7))))
                    .isFalse();
        }
        assertThat(creation.matches(Bytes.EMPTY)).isFalse();
    }
}
