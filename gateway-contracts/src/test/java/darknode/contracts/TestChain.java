package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Scalar;
import darknode.base.curve.Signature;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.account.Log;
import darknode.chains.account.Receipt;
import darknode.chains.account.Reverted;
import darknode.chains.evm.Abi;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import darknode.chains.rpc.JsonRpcClient;
import darknode.infra.Anvil;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** An anvil, which most of the suite shares. Its finalized block is two behind its tip. */
final class TestChain implements AutoCloseable {
    static final long ID = 31_337;
    static final HostAdapter EVM = HostAdapter.find("evm");

    private final Anvil anvil;
    private final RandomGenerator random = new SplittableRandom(1);
    final JsonRpcClient rpc;
    final HostChain chain;

    /** Hands the chain to a test's constructor. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == TestChain.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .getOrComputeIfAbsent(TestChain.class, _ -> new TestChain("osaka"));
        }
    }

    TestChain(String hardFork) {
        this(hardFork, GasPrice.Model.EIP1559);
    }

    TestChain(String hardFork, GasPrice.Model gas) {
        Path dir = Path.of("target", "anvil", hardFork).toAbsolutePath();
        // Like a node that is no archive, it keeps the state of 128 blocks.
        anvil = Anvil.start(dir, ID, Anvil.Mining.ON_DEMAND, "--prune-history=128", "--hardfork=" + hardFork);
        rpc = new JsonRpcClient(endpoint(), Duration.ofMinutes(1));
        chain = EVM.connect(
                new HostSettings(ID, List.of(endpoint()), new Finality.Tag(), gas, HostSettings.DEFAULT_LOG_RANGE));
    }

    Endpoint endpoint() {
        return Endpoint.of(anvil.url());
    }

    PrivateKey key() {
        return PrivateKey.random(random);
    }

    List<PrivateKey> keys(int count) {
        return Stream.generate(this::key).limit(count).toList();
    }

    Account account() {
        return Account.of(key().publicKey());
    }

    Bytes32 hash() {
        byte[] bytes = new byte[Bytes32.SIZE];
        random.nextBytes(bytes);
        return Bytes32.of(bytes);
    }

    PrivateKey fundedKey() {
        PrivateKey key = key();
        anvil.fund(key.publicKey());
        return key;
    }

    Wallet wallet() {
        return new Wallet(chain, fundedKey());
    }

    Contract at(Account address) {
        return new Contract(chain, address);
    }

    Contract deploy(Wallet deployer, String contract, Object... arguments) {
        return at(Bytecode.deploy(deployer, contract, arguments));
    }

    void mine(int blocks) {
        anvil.mine(blocks);
    }

    void finalizeAll() {
        mine(2);
    }

    /** Replaces the newest blocks with empty ones. */
    void reorganise(int depth) {
        rpc.call("anvil_reorg", depth, List.of());
    }

    static void assertRefused(Wallet sender, Call call, String reason) {
        assertThatThrownBy(() -> sender.transact(call))
                .isInstanceOf(Reverted.class)
                .hasMessageContaining(reason);
    }

    /** The topics after the first, then the data, of the one such event in a receipt. */
    static List<Bytes> event(Receipt receipt, String signature) {
        List<Log> logs = receipt.logs().stream()
                .filter(log -> log.topics().getFirst().equals(Abi.topic(signature)))
                .toList();
        assertThat(logs).hasSize(1);
        Log log = logs.getFirst();
        return List.of(Abi.encode(log.topics().stream().skip(1).toArray()), log.data());
    }

    /** The other signature of the same digest by the same key. */
    static Signature withHighS(Signature signature) {
        return new Signature(
                signature.r(), Scalar.reduce(signature.s().bytes()).negate().toBytes32(), !signature.oddNonce());
    }

    @Override
    public void close() {
        chain.close();
        rpc.close();
        anvil.close();
    }
}
