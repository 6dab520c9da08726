package darknode.node.localnet;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.bridge.renvm.Selector;
import darknode.chains.Endpoint;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.address.Address;
import darknode.chains.evm.GatewayLog;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import darknode.client.http.Patience;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.GatewayRegistry;
import darknode.contracts.MintGateway;
import darknode.infra.Faucet;
import darknode.node.config.Manifest;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** A user of a local network, with a funded account on one host, who moves one coin in and out. */
public final class Traveller implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofMinutes(3);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final SecureRandom random = new SecureRandom();
    private final Patience patience = new Patience(LIMIT, POLL_INTERVAL, () -> {});
    private final String asset;
    private final String host;
    private final Origin origin;
    private final PublicKey groupKey;
    private final int confirmations;
    private final Faucet faucet;
    private final Wallet wallet;
    private final MintGateway contract;
    private final UtxoNode chain;

    /** A payment to a gateway. */
    public record Paid(Gateway gateway, Outpoint outpoint, Amount amount) {
        public RenTransaction transaction() {
            return RenTransaction.of(gateway, outpoint, amount);
        }
    }

    /** Uses the network's first host, and a new account, so that travellers can run side by side. */
    public Traveller(LocalNetwork network, String asset) {
        Manifest manifest = network.manifest();
        UtxoAdapter adapter = manifest.adapter(asset);
        Manifest.Asset listed = manifest.asset(asset).orElseThrow();
        this.asset = asset;
        host = manifest.home();
        origin = Origin.of(adapter, manifest.network());
        confirmations = listed.confirmations();
        faucet = network.faucet(asset);
        wallet = network.newWallet(host);
        contract = new GatewayRegistry(wallet.chain(), manifest.homeHost().gatewayRegistry())
                .gateway(asset)
                .orElseThrow();
        groupKey = new DarknodeRegistry(wallet.chain(), manifest.registry())
                .latestEpoch()
                .groupKeys()
                .getFirst();
        chain = adapter.connect(
                manifest.network(),
                listed.genesis(),
                List.of(Endpoint.of(network.description().asset(asset).rpc())));
    }

    public Origin origin() {
        return origin;
    }

    public Faucet faucet() {
        return faucet;
    }

    public Wallet wallet() {
        return wallet;
    }

    public MintGateway contract() {
        return contract;
    }

    public int confirmations() {
        return confirmations;
    }

    public Amount tokens() {
        return contract.token().balanceOf(wallet.address());
    }

    /** A gateway that no node knows yet. */
    public Gateway newGateway() {
        return new Gateway(
                asset, host, wallet.address(), PrivateKey.random(random).toBytes32(), Bytes.EMPTY, groupKey);
    }

    /** An address that nobody has paid. Its key is thrown away. */
    public Address newAddress() {
        UtxoRules rules = origin.rules();
        return rules.addresses()
                .ofScript(rules.script(new Lock.Key(PrivateKey.random(random).publicKey())))
                .orElseThrow();
    }

    /** Mines nothing. */
    public Paid pay(Gateway gateway, Amount amount) {
        return new Paid(gateway, faucet.pay(origin.addressOf(gateway).text(), amount), amount);
    }

    /** Returns the host's transaction. */
    public Bytes32 mint(Paid deposit, RenOutput approval) {
        Gateway gateway = deposit.gateway();
        Call call = contract.mint(
                gateway.pHash(),
                approval.amount(),
                gateway.nHash(deposit.outpoint()),
                approval.signature().orElseThrow());
        return wallet.transact(call).transaction();
    }

    public RenTransaction burn(String to, Amount amount) {
        Receipt receipt = wallet.transact(contract.burn(to, amount));
        GatewayLog.Burned burned = contract.burnsIn(receipt).getFirst();
        return RenTransaction.burn(
                Selector.release(asset, host),
                origin,
                receipt.transaction(),
                burned.counter(),
                burned.amount(),
                to,
                Bytes.EMPTY);
    }

    /** Waits for a node to call a transfer done or reverted. */
    public RenOutput await(RenClient node, RenTransaction transfer) {
        return patience.await(
                "the " + asset + " transfer", () -> node.query(transfer).flatMap(RenClient.Report::output));
    }

    /** As {@link #await}, but mines whenever the node holds a vault transaction that could be mined. */
    public RenOutput mineUntilDone(RenClient node, RenTransaction burn) {
        return patience.await("the " + asset + " payout", () -> {
            Optional<RenOutput> output = node.query(burn).flatMap(RenClient.Report::output);
            if (output.isEmpty()
                    && isAnyInMempool(node.node()
                            .get("/v1/status")
                            .path("assets")
                            .path(asset)
                            .path("pending"))) {
                faucet.mine(1);
            }
            return output;
        });
    }

    /** An output as the coin's own chain node shows it, if it is mined and unspent. */
    public Optional<Output> confirmed(Outpoint outpoint) {
        return chain.unspent(outpoint)
                .filter(found -> found.height().isPresent())
                .map(UtxoNode.Unspent::output);
    }

    @Override
    public void close() {
        faucet.close();
        wallet.chain().close();
        chain.close();
    }

    private boolean isAnyInMempool(JsonNode txids) {
        return txids.valueStream()
                .flatMap(txid -> chain.unspent(new Outpoint(Bytes32.fromHex(txid.asString()), 0)).stream())
                .anyMatch(head -> head.height().isEmpty());
    }
}
