package darknode.node.localnet;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostPreset;
import darknode.contracts.Token;
import darknode.infra.Anvil;
import darknode.node.config.Manifest;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Pays one asset on a local network's host, and mines there. */
public final class HostFaucet implements AutoCloseable {
    private final NetworkFolder folder;
    private final Description.Host host;
    private final HostChain chain;
    private final Optional<Account> token;

    private HostFaucet(LocalNetwork network, String hostName, Optional<Account> token) {
        network.requireRunning();
        this.folder = network.folder();
        this.host = network.description().host(hostName);
        this.chain = LocalHost.connect(hostName, host.rpc(), host.chainId());
        this.token = token;
    }

    /** For an asset that starts on a host; or for a host's gas, named by its symbol or by the host. */
    public static Optional<HostFaucet> open(LocalNetwork network, String name) {
        Manifest manifest = network.manifest();
        if (manifest.asset(name).isPresent()) {
            return Optional.empty();
        }
        return manifest.token(name)
                .map(token -> new HostFaucet(network, token.host(), token.contract()))
                .or(() -> manifest.hosts().stream()
                        .map(Manifest.Host::name)
                        .filter(host -> host.equals(name)
                                || HostPreset.find(host)
                                        .map(HostPreset::nativeSymbol)
                                        .equals(Optional.of(name)))
                        .findFirst()
                        .map(host -> new HostFaucet(network, host, Optional.empty())));
    }

    /** Returns the transaction, which the host has mined by then. */
    public Bytes32 pay(Account to, Amount amount) {
        return token.map(contract -> mint(contract, to, amount)).orElseGet(() -> sendCoins(to, amount));
    }

    /** Returns the hashes of the next blocks. */
    public List<Bytes32> mine(int blocks) {
        Height start = chain.latest().height();
        Anvil.mine(host.rpc(), blocks);
        return IntStream.rangeClosed(1, blocks)
                .mapToObj(i -> chain.header(start.plus(i)).hash())
                .toList();
    }

    @Override
    public void close() {
        chain.close();
    }

    // Only the deployer can mint, and two commands at once would clash over its nonce.
    private Bytes32 mint(Account contract, Account to, Amount amount) {
        Wallet deployer = new Wallet(chain, PrivateKey.of(Bytes32.fromHex(host.deployerKey())));
        return folder.locked(() ->
                deployer.transact(new Token(chain, contract).mint(to, amount)).transaction());
    }

    private Bytes32 sendCoins(Account to, Amount amount) {
        PrivateKey payer = PrivateKey.random(new SecureRandom());
        Anvil.fund(host.rpc(), payer.publicKey(), amount);
        return new Wallet(chain, payer).transact(Call.payment(to, amount)).transaction();
    }
}
