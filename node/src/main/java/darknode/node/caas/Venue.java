package darknode.node.caas;

import darknode.base.DecodeException;
import darknode.base.curve.PrivateKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.client.BridgeClient;
import darknode.client.DepositStatus;
import darknode.client.Host;
import darknode.client.RestApi;
import darknode.client.http.NodeClient;
import darknode.contracts.CaasAdapter;
import darknode.contracts.MintGateway;
import darknode.node.config.CaasConfig;
import darknode.node.config.ConfigException;
import darknode.node.config.Manifest;
import java.util.List;
import java.util.Optional;

/** The provider's connections. A darknode only points at deposits; money moves on the word of the chain nodes here. */
public final class Venue implements AutoCloseable {
    final CaasConfig config;
    final RestApi api;
    final Origin origin;
    final UtxoNode coins;
    final MempoolReader mempool;
    final HostChain host;
    final BridgeClient bridge;

    /** Does no I/O. */
    public Venue(CaasConfig config) {
        Manifest manifest = config.manifest();
        UtxoAdapter adapter = config.asset().adapter();
        this.config = config;
        api = new RestApi(new NodeClient(config.node()));
        origin = Origin.of(adapter, manifest.network());
        coins = adapter.connect(manifest.network(), config.asset().genesis(), config.coinEndpoints());
        mempool = adapter.mempool(manifest.network(), config.asset().genesis(), config.coinEndpoints());
        bridge = BridgeClient.connect(
                config.node(),
                manifest.network(),
                manifest.registry(),
                reach(manifest.homeHost(), config.homeEndpoints()),
                reach(config.host(), config.hostEndpoints()),
                manifest::adapter);
        host = bridge.chain();
    }

    public Wallet wallet(PrivateKey key) {
        return bridge.wallet(key);
    }

    public MintGateway gateway() {
        return bridge.gateway(asset());
    }

    /** The configured adapter, once it is seen to be this provider's and this asset's. */
    public CaasAdapter adapter(Account provider) {
        CaasAdapter adapter = new CaasAdapter(
                host,
                config.adapter()
                        .orElseThrow(() ->
                                new ConfigException("the configuration names no adapter; run 'darknode caas deploy'")));
        if (!adapter.owner().equals(provider)
                || !adapter.gateway().equals(gateway().address())) {
            throw new ConfigException("the adapter " + adapter.address() + " does not belong to " + provider
                    + ", or is not for " + asset());
        }
        return adapter;
    }

    /**
     * The gateway at an address, if it is an order for the adapter that the committee would serve. Only RenVM's kind is
     * one: with a refund, a customer could keep an advance and take the deposit back too.
     */
    Optional<Gateway> orderAt(Address address, CaasAdapter adapter) {
        return api.gatewayAt(address, origin)
                .filter(gateway -> gateway.isRenVms()
                        && gateway.asset().equals(asset())
                        && gateway.host().equals(config.host().name())
                        && gateway.to().equals(adapter.address())
                        && isOrder(gateway)
                        && bridge.groupKeys().contains(gateway.key()));
    }

    /** Whether a newer key has been announced. Former members may be able to spend what this gateway is paid. */
    boolean isRetired(Gateway gateway) {
        return bridge.groupKeys().indexOf(gateway.key()) != 0;
    }

    List<DepositStatus> deposits(Gateway gateway) {
        return api.deposits(gateway, origin.addressOf(gateway), bridge.authority(asset()));
    }

    Optional<DepositStatus> deposit(Case known) {
        return api.deposit(known.gateway(), known.outpoint(), known.amount(), bridge.authority(asset()));
    }

    String asset() {
        return config.asset().symbol();
    }

    @Override
    public void close() {
        coins.close();
        mempool.close();
        bridge.close();
    }

    // The adapter could never settle one with bytes left over, or for the zero address, and trying would cost gas.
    private static boolean isOrder(Gateway gateway) {
        try {
            CaasAdapter.Order order = CaasAdapter.Order.ofPayload(gateway.payload());
            return order.payload().equals(gateway.payload())
                    && !order.recipient().equals(Account.ZERO);
        } catch (DecodeException notAnOrder) {
            return false;
        }
    }

    private static Host reach(Manifest.Host host, List<Endpoint> endpoints) {
        return new Host(host.name(), host.chainId(), endpoints, host.gas());
    }
}
