package darknode.chains.evm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.chains.EndpointHealth;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.account.Header;
import darknode.chains.account.Log;
import darknode.chains.account.Receipt;
import darknode.chains.account.Reverted;
import darknode.chains.host.FinalityViolation;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import darknode.chains.rpc.Endpoints;
import darknode.chains.rpc.Pace;
import darknode.chains.rpc.Probe;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** An EVM chain over several endpoints, with fail-over. */
final class EvmChain implements HostChain {
    /** Blocks come every 2 to 12 s, so these margins are several blocks on any host. */
    private static final Pace PACE =
            new Pace(Duration.ofSeconds(5), 32, Duration.ofMinutes(1), Optional.of(Duration.ofMinutes(5)));

    private final long chainId;
    private final Endpoints<EvmEndpoint> endpoints;

    private static final class ChainIdProbe implements Probe<EvmEndpoint> {
        @Override
        public void checkChain(EvmEndpoint endpoint) {
            endpoint.checkChain();
        }

        @Override
        public Height tip(EvmEndpoint endpoint) {
            endpoint.checkCaughtUp(PACE.maxLag());
            return endpoint.tip();
        }
    }

    EvmChain(HostSettings settings, InstantSource clock) {
        this.chainId = settings.chainId();
        this.endpoints = new Endpoints<>(
                settings.endpoints(), endpoint -> new EvmEndpoint(endpoint, settings), new ChainIdProbe(), PACE, clock);
    }

    /** Runs requests against one endpoint, and against the next if they fail or its answers do not add up. */
    <T> T onOneEndpoint(Function<EvmEndpoint, T> requests) {
        Supplier<T> outcome = endpoints.call(endpoint -> {
            try {
                T result = requests.apply(endpoint);
                return () -> result;
            } catch (Reverted | FinalityViolation answer) {
                // These are what the chain says, and no fault of the endpoint.
                return () -> {
                    throw answer;
                };
            }
        });
        return outcome.get();
    }

    @Override
    public long chainId() {
        return chainId;
    }

    @Override
    public Amount balance(Account account) {
        return onOneEndpoint(endpoint -> endpoint.balance(account));
    }

    @Override
    public long nonce(Account account) {
        return onOneEndpoint(endpoint -> endpoint.nonce(account));
    }

    @Override
    public long minedNonce(Account account) {
        return onOneEndpoint(endpoint -> endpoint.minedNonce(account));
    }

    @Override
    public Bytes32 send(Bytes signedTransaction) {
        return onOneEndpoint(endpoint -> endpoint.send(signedTransaction));
    }

    @Override
    public Map<Bytes32, Bytes> creations(Height height) {
        return onOneEndpoint(endpoint -> endpoint.creations(height));
    }

    @Override
    public Header latest() {
        return onOneEndpoint(EvmEndpoint::latest);
    }

    @Override
    public Header finalized() {
        return onOneEndpoint(EvmEndpoint::finalized);
    }

    @Override
    public Header header(Height height) {
        return onOneEndpoint(endpoint -> endpoint.header(height));
    }

    @Override
    public Header header(Bytes32 hash) {
        return onOneEndpoint(endpoint -> endpoint.header(hash));
    }

    @Override
    public Bytes call(Account contract, Bytes data, Optional<Height> at) {
        return onOneEndpoint(endpoint -> endpoint.call(contract, data, at));
    }

    @Override
    public List<Log> logs(Account contract, Height from, Height to) {
        return onOneEndpoint(endpoint -> endpoint.logs(contract, from, to));
    }

    @Override
    public List<Log> logs(Account contract, Bytes32 block) {
        return onOneEndpoint(endpoint -> endpoint.logs(contract, block));
    }

    @Override
    public Optional<Receipt> receipt(Bytes32 transaction) {
        return onOneEndpoint(endpoint -> endpoint.receipt(transaction));
    }

    @Override
    public GasPrice gasPrice() {
        return onOneEndpoint(EvmEndpoint::gasPrice);
    }

    @Override
    public long estimateGas(Account from, Call call) {
        return onOneEndpoint(endpoint -> endpoint.estimateGas(from, call));
    }

    @Override
    public List<EndpointHealth> health() {
        return endpoints.health();
    }

    @Override
    public void close() {
        endpoints.close();
    }
}
