package darknode.client;

import darknode.base.Bytes;
import darknode.bridge.mint.Gateway;
import darknode.chains.address.Address;
import darknode.contracts.MintGateway;
import java.util.List;
import java.util.function.Supplier;

/**
 * One recipient's deposits to the vault's own address. Nothing is registered or saved, since each payment says in an
 * OP_RETURN whom it is for. A payment that lacks {@link #data} is not minted, and is not returned.
 */
public final class DirectMint extends Minting {
    private final Bytes data;
    private final RestApi api;
    private final Supplier<List<Address>> vaults;

    DirectMint(
            Gateway gateway,
            Address address,
            Bytes data,
            MintGateway contract,
            Supplier<Authority> authority,
            RestApi api,
            Supplier<List<Address>> vaults) {
        super(gateway, address, contract, authority);
        this.data = data;
        this.api = api;
        this.vaults = vaults;
    }

    /** What the payment's OP_RETURN output must push. */
    public Bytes data() {
        return data;
    }

    /** Those to the vault's earlier addresses too: no hash that a mint is checked by covers the key. */
    @Override
    public List<DepositStatus> deposits() {
        return api.directDeposits(gateway, vaults.get(), authority.get());
    }
}
