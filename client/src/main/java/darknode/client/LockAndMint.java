package darknode.client;

import darknode.bridge.mint.Gateway;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.contracts.MintGateway;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A deposit address, which may be paid any number of times. */
public final class LockAndMint extends Minting {
    private final RestApi api;
    private final Optional<String> warning;

    LockAndMint(
            Gateway gateway,
            Address address,
            MintGateway contract,
            Supplier<Authority> authority,
            RestApi api,
            Optional<String> warning) {
        super(gateway, address, contract, authority);
        this.api = api;
        this.warning = warning;
    }

    /** What the address is derived from. */
    public Gateway parameters() {
        return gateway;
    }

    /** Why a resumed address should not be paid: it could not be registered again, or its key has been retired. */
    public Optional<String> warning() {
        return warning;
    }

    /** The parameters as JSON, for {@link BridgeClient#resume} and for a refund. They hold no secret. */
    public String save() {
        return GatewayJson.write(gateway, address);
    }

    @Override
    public List<DepositStatus> deposits() {
        return api.deposits(gateway, address, authority.get());
    }

    /** Points the node at a payment that was mined after the address's registration had expired. */
    public void report(Outpoint deposit) {
        api.report(address, deposit);
    }
}
