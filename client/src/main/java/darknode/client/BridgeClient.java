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
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.http.NodeClient;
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
import java.util.function.Function;

/**
 * One network and one host, for an application. The key, the fees and the contracts come from the on-chain registry,
 * so the node needs no trust: it can delay a transfer or misreport its progress, but not redirect it.
 *
 * <p>Calls block for a bounded time, and any thread may make them. Bad input is an {@link IllegalArgumentException};
 * any other failure is an unchecked exception whose message names the cause.
 */
public final class BridgeClient implements AutoCloseable {
    private final RestApi api;
    private final Network network;
    private final String hostName;
    private final HostChain home;
    private final HostChain host;
    private final RegistryView registry;
    private final Function<String, UtxoAdapter> coins;

    private BridgeClient(
            URI node,
            Network network,
            Account registry,
            HostChain home,
            String hostName,
            HostChain host,
            Function<String, UtxoAdapter> coins) {
        this.api = new RestApi(new NodeClient(node));
        this.network = network;
        this.hostName = hostName;
        this.home = home;
        this.host = host;
        this.registry = new RegistryView(home, registry, InstantSource.system());
        this.coins = coins;
    }

    /** For tokens on the chain that carries the DarknodeRegistry. Take that address from the manifest, not from a node. */
    public static BridgeClient connect(URI node, Network network, Account registry, Host home) {
        return connect(node, network, registry, home, home);
    }

    /** For tokens on another host. */
    public static BridgeClient connect(URI node, Network network, Account registry, Host home, Host host) {
        return connect(node, network, registry, home, host, UtxoAdapters::find);
    }

    /** For coins whose adapters are not on the class path, such as forks that a table describes. They are asked for by symbol. */
    public static BridgeClient connect(
            URI node, Network network, Account registry, Host home, Host host, Function<String, UtxoAdapter> coins) {
        return new BridgeClient(node, network, registry, home.connect(), host.name(), host.connect(), coins);
    }

    /** The connection to the host, which closes with this client. */
    public HostChain chain() {
        return host;
    }

    /** A sender of transactions on the host. */
    public Wallet wallet(PrivateKey key) {
        return new Wallet(host, key);
    }

    /** The asset's gateway contract on the host. If the asset starts there, only its authority and refunds apply. */
    public MintGateway gateway(String asset) {
        Terms terms = terms(asset);
        int number = terms.gatewayNumber(hostName)
                .orElseThrow(
                        () -> new IllegalArgumentException(asset + " is not minted on " + Text.printable(hostName)));
        return new MintGateway(host, terms.gateways().get(number).contract());
    }

    public Quote quoteMint(String asset, Amount deposit) {
        return Quote.ofMint(deposit, coinTerms(asset), gateway(asset).mintFee());
    }

    public Quote quoteBurn(String asset, Amount burned) {
        return Quote.ofBurn(burned, coinTerms(asset), gateway(asset).burnFee());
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
        return lockAndMint(asset, to, payload, nonce, Gateway.Type.LEGACY, Optional.empty());
    }

    /**
     * The same, with another script than RenVM's.
     *
     * @param refund who can take back a deposit that the committee has not swept, and when; see {@link #refundAfter}.
     *     With one, a deposit is approved only once its sweep is final
     */
    public LockAndMint lockAndMint(
            String asset, Account to, Bytes payload, Bytes32 nonce, Gateway.Type type, Optional<RefundPath> refund) {
        return deposits(asset).open(to, payload, nonce, type, refund);
    }

    /**
     * A refund that opens this many blocks after a deposit. A chain with no relative locks needs a height instead, which
     * is counted from the node's word for the present one: check it, or make the {@link RefundPath} yourself.
     */
    public RefundPath refundAfter(String asset, PublicKey key, int blocks) {
        return deposits(asset).refundAfter(key, blocks);
    }

    /**
     * For deposits with no registration, which can be paid while no node runs.
     *
     * @param to who alone can submit their mints
     * @param networkId the manifest's hash
     */
    public DirectMint directMint(String asset, Account to, Bytes32 networkId) {
        return deposits(asset).direct(to, networkId);
    }

    /**
     * Takes what {@link LockAndMint#save} gave, and renews the registration. What has been paid can be claimed even if
     * that fails, or its key has been retired; see {@link LockAndMint#warning} before paying more.
     */
    public LockAndMint resume(String saved) {
        GatewayJson.Saved file = GatewayJson.read(saved);
        Gateway gateway = file.gateway();
        if (!gateway.host().equals(hostName) || !registry.freshKeys().canSpend(gateway.lock())) {
            throw new IllegalArgumentException(
                    "the saved gateway belongs to another network, or to another host than " + hostName);
        }
        return deposits(gateway.asset()).resume(file);
    }

    /** Sends a burn, but only if the committee would pay it. The address may be spelled as people paste it. */
    public BurnAndRelease burnAndRelease(Wallet holder, String asset, String to, Amount amount) {
        Terms terms = coinTerms(asset);
        Address address = Pasted.address(to, origin(asset));
        if (!terms.payable().contains(address.type())) {
            throw new IllegalArgumentException("this network does not pay " + address.type() + " addresses");
        }
        Quote quote = quoteBurn(asset, amount);
        if (!quote.isServed()) {
            throw new IllegalArgumentException("the least that can be burned is " + inCoins(asset, quote.minimum()));
        }
        MintGateway gateway = gateway(asset);
        Amount balance = gateway.token().balanceOf(holder.address());
        if (balance.isBelow(amount)) {
            throw new IllegalArgumentException(holder.address() + " holds only " + inCoins(asset, balance));
        }
        return resumeBurn(
                asset,
                holder.send(List.of(gateway.burn(address.text(), amount))).getFirst());
    }

    /** Follows the first burn of an asset in a transaction, whichever contract made it. */
    public BurnAndRelease resumeBurn(String asset, Bytes32 transaction) {
        coinTerms(asset);
        return new BurnAndRelease(sent(transaction, Selector.release(asset, hostName)));
    }

    /** What a move to another client's host delivers, unless the token itself takes a fee on transfers. */
    public Quote quoteMove(String asset, BridgeClient destination, Amount amount) {
        Terms terms = terms(asset);
        if (destination.hostName.equals(hostName)
                || terms.destination(destination.hostName).isEmpty()) {
            throw new IllegalArgumentException(
                    asset + " does not move from " + hostName + " to " + destination.hostName);
        }
        int mintFee =
                destination.isOriginOf(asset) ? 0 : destination.gateway(asset).mintFee();
        return Quote.ofMove(amount, terms, departure(asset).fee(), mintFee);
    }

    /**
     * Burns an asset on this client's host, or locks it if it starts here, for another client's host. Nothing is sent
     * unless the committee would approve it.
     *
     * @param to who alone can claim it there: the recipient, or an adapter contract
     * @param payload {@code abi.encode} of the adapter's own arguments
     */
    public Move move(Wallet holder, String asset, BridgeClient destination, Account to, Bytes payload, Amount amount) {
        Quote quote = quoteMove(asset, destination, amount);
        if (!quote.isServed()) {
            throw new IllegalArgumentException(
                    "the least that can be moved is " + quote.minimum() + " base units of " + asset);
        }
        if (to.equals(Account.ZERO) || holder.chain().chainId() != host.chainId()) {
            throw new IllegalArgumentException("a move needs a recipient other than zero, and a wallet on " + hostName);
        }
        destination.authority(asset).requireCommittee(asset, destination.hostName);
        Departure departure = departure(asset);
        Amount balance = departure.balanceOf(holder.address());
        if (balance.isBelow(amount)) {
            throw new IllegalArgumentException(
                    holder.address() + " holds only " + balance + " base units of " + asset + " on " + hostName);
        }
        return resumeMove(asset, destination, departure.send(holder, destination.hostName, to, payload, amount));
    }

    /** Follows the first burn or lock of an asset in a transaction on this client's host. */
    public Move resumeMove(String asset, BridgeClient destination, Bytes32 transaction) {
        Origin origin = origin(asset);
        return new Move(
                sent(transaction, Selector.between(asset, origin.chain(), hostName, destination.hostName)),
                new Move.Landing(
                        asset,
                        destination.hostName,
                        origin,
                        destination.host,
                        destination.gateway(asset).address(),
                        () -> destination.authority(asset)));
    }

    /** The ECDSA key that new addresses get. A rotation changes it, so ask again rather than keep it. */
    public PublicKey groupKey() {
        return registry.keysInUse().ecdsa().getFirst();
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

    private SentBurn sent(Bytes32 transaction, Selector selector) {
        String asset = selector.asset();
        return new SentBurn(transaction, selector, origin(asset), host, gateway(asset), () -> authority(asset), api);
    }

    private Departure departure(String asset) {
        return new Departure(host, gateway(asset).address(), isOriginOf(asset));
    }

    private boolean isOriginOf(String asset) {
        return terms(asset).chain().equals(hostName);
    }

    private Deposits deposits(String asset) {
        coinTerms(asset);
        return new Deposits(asset, hostName, origin(asset), gateway(asset), () -> authority(asset), registry, api);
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

    private Terms coinTerms(String asset) {
        Terms terms = terms(asset);
        if (terms.isHosted()) {
            throw new IllegalArgumentException(asset + " starts on " + terms.chain()
                    + ", so it has no deposit addresses or payouts; move it between hosts instead");
        }
        return terms;
    }

    private Origin origin(String asset) {
        Terms terms = terms(asset);
        return terms.isHosted() ? Origin.onHost(terms.chain()) : Origin.of(coins.apply(asset), network);
    }

    private String inCoins(String asset, Amount amount) {
        return amount.toCoins(coins.apply(asset).decimals()) + " " + asset;
    }
}
