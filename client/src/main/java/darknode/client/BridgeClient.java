package darknode.client;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Text;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.Selector;
import darknode.bridge.schedule.Quote;
import darknode.bridge.schedule.ScheduleHistory;
import darknode.bridge.schedule.Terms;
import darknode.chains.ChainException;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.http.NodeClient;
import darknode.client.http.RequestRefused;
import darknode.client.text.Pasted;
import darknode.contracts.MintGateway;
import darknode.contracts.RegistryState;
import java.net.URI;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * One network and one host, for an application. The key, the fees and the contracts come from the on-chain registry,
 * so the node needs no trust: it can delay a transfer or misreport its progress, but not redirect it.
 *
 * <p>Calls block for a bounded time, and any thread may make them. Bad input is an {@link IllegalArgumentException};
 * any other failure is an unchecked exception whose message names the cause.
 */
public final class BridgeClient implements AutoCloseable {
    private static final String RETIRED =
            "its key has been retired. What it has been paid is minted once the committee has swept it; use a new address from now on";

    private final RestApi api;
    private final Network network;
    private final String hostName;
    private final HostChain home;
    private final HostChain host;
    private final RegistryView registry;

    private BridgeClient(URI node, Network network, Account registry, HostChain home, String hostName, HostChain host) {
        this.api = new RestApi(new NodeClient(node));
        this.network = network;
        this.hostName = hostName;
        this.home = home;
        this.host = host;
        this.registry = new RegistryView(home, registry, InstantSource.system());
    }

    /** For tokens on the chain that carries the DarknodeRegistry. Take that address from the manifest, not from a node. */
    public static BridgeClient connect(URI node, Network network, Account registry, Host home) {
        return connect(node, network, registry, home, home);
    }

    /** For tokens on another host. */
    public static BridgeClient connect(URI node, Network network, Account registry, Host home, Host host) {
        return new BridgeClient(node, network, registry, home.connect(), host.name(), host.connect());
    }

    /** The connection to the host, which closes with this client. */
    public HostChain chain() {
        return host;
    }

    /** A sender of transactions on the host. */
    public Wallet wallet(PrivateKey key) {
        return new Wallet(host, key);
    }

    /** The asset's gateway contract on the host. */
    public MintGateway gateway(String asset) {
        Terms terms = terms(asset);
        int number = terms.gatewayNumber(hostName)
                .orElseThrow(
                        () -> new IllegalArgumentException(asset + " is not minted on " + Text.printable(hostName)));
        return new MintGateway(host, terms.gateways().get(number).contract());
    }

    public Quote quoteMint(String asset, Amount deposit) {
        return Quote.ofMint(deposit, terms(asset), gateway(asset).mintFee());
    }

    public Quote quoteBurn(String asset, Amount burned) {
        return Quote.ofBurn(burned, terms(asset), gateway(asset).burnFee());
    }

    /** The recipient's own deposit address. It stays the same until the committee rotates its key. */
    public LockAndMint lockAndMint(String asset, Account to) {
        return lockAndMint(asset, to, Bytes.EMPTY, Bytes32.ZERO);
    }

    /**
     * Returns once a quorum has stored the parameters.
     *
     * @param to who alone can submit the mint: the recipient, or an adapter contract
     * @param payload {@code abi.encode} of the adapter's own arguments
     * @param nonce tells apart addresses that are otherwise the same
     */
    public LockAndMint lockAndMint(String asset, Account to, Bytes payload, Bytes32 nonce) {
        Gateway gateway = new Gateway(asset, hostName, to, nonce, payload, groupKey());
        register(gateway);
        return handle(gateway, Optional.empty());
    }

    /**
     * Takes what {@link LockAndMint#save} gave, and renews the registration. What has been paid can be claimed even if
     * that fails, or its key has been retired; see {@link LockAndMint#warning} before paying more.
     */
    public LockAndMint resume(String saved) {
        JsonNode json = GatewayJson.parse(saved);
        Gateway gateway = GatewayJson.read(json);
        List<PublicKey> keys = registry.fresh().groupKeys();
        if (!gateway.host().equals(hostName) || !keys.contains(gateway.key())) {
            throw new IllegalArgumentException(
                    "the saved gateway belongs to another network, or to another host than " + hostName);
        }
        if (!origin(gateway.asset())
                .addressOf(gateway)
                .text()
                .equals(GatewayJson.field(json, "address", String::strip))) {
            throw new IllegalArgumentException(
                    "the saved parameters do not give the saved address; one of them was changed");
        }
        try {
            register(gateway);
            boolean retired = keys.indexOf(gateway.key()) > keys.indexOf(groupKey());
            return handle(gateway, retired ? Optional.of(RETIRED) : Optional.empty());
        } catch (RequestRefused refusal) {
            return handle(gateway, Optional.of(String.valueOf(refusal.getMessage())));
        }
    }

    /** Sends a burn, but only if the committee would pay it. The address may be spelled as people paste it. */
    public BurnAndRelease burnAndRelease(Wallet holder, String asset, String to, Amount amount) {
        Terms terms = terms(asset);
        Address address = Pasted.address(to, origin(asset));
        if (!terms.payable().contains(address.type())) {
            throw new IllegalArgumentException("this network does not pay " + address.type() + " addresses");
        }
        Quote quote = quoteBurn(asset, amount);
        if (!quote.isServed()) {
            throw new IllegalArgumentException("the least that can be burned is " + coins(asset, quote.minimum()));
        }
        MintGateway gateway = gateway(asset);
        Amount balance = gateway.token().balanceOf(holder.address());
        if (balance.isBelow(amount)) {
            throw new IllegalArgumentException(holder.address() + " holds only " + coins(asset, balance));
        }
        return resumeBurn(
                asset,
                holder.send(List.of(gateway.burn(address.text(), amount))).getFirst());
    }

    /** Follows the first burn of an asset in a transaction, whichever contract made it. */
    public BurnAndRelease resumeBurn(String asset, Bytes32 transaction) {
        return new BurnAndRelease(
                transaction,
                Selector.release(asset, hostName),
                origin(asset),
                host,
                gateway(asset),
                () -> authority(asset),
                api);
    }

    /** The key that new addresses get. A rotation changes it, so ask again rather than keep it. */
    public PublicKey groupKey() {
        return registry.keyInUse();
    }

    /** The committee's newest key, and then its retired ones, as of a few seconds ago at most. */
    public List<PublicKey> groupKeys() {
        return registry.recent().groupKeys();
    }

    /** Whose signatures the asset's gateway takes now. */
    public Authority authority(String asset) {
        Account present = gateway(asset).authority();
        Authority known = new Authority(present, groupKeys());
        return known.isCommittee()
                ? known
                : new Authority(present, registry.fresh().groupKeys());
    }

    @Override
    public void close() {
        home.close();
        host.close();
    }

    private void register(Gateway gateway) {
        if (!authority(gateway.asset()).isCommittee()) {
            throw new ChainException("the " + gateway.asset() + " gateway on " + hostName
                    + " does not obey the committee's key, so a deposit could not be minted");
        }
        api.register(gateway, origin(gateway.asset()).addressOf(gateway));
    }

    private LockAndMint handle(Gateway gateway, Optional<String> warning) {
        String asset = gateway.asset();
        return new LockAndMint(
                gateway, origin(asset).addressOf(gateway), gateway(asset), () -> authority(asset), api, warning);
    }

    private Terms terms(String asset) {
        RegistryState state = registry.recent();
        Map<Instant, Bytes> entries = new HashMap<>();
        state.schedules().forEach(entry -> entries.put(entry.effectiveFrom(), entry.content()));
        return new ScheduleHistory(entries, state.block().time(), state.notice())
                .termsAt(asset, state.block().time())
                .orElseThrow(() ->
                        new IllegalArgumentException("this network does not bridge " + Text.printable(asset, 32)));
    }

    private Origin origin(String asset) {
        return Origin.of(UtxoAdapters.find(asset), network);
    }

    private static String coins(String asset, Amount amount) {
        return amount.toCoins(UtxoAdapters.find(asset).decimals()) + " " + asset;
    }
}
