package darknode.contracts;

import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import java.util.Optional;

/** A host's list of gateways, in the latest state. */
public final class GatewayRegistry {
    private final Contract contract;

    public GatewayRegistry(ContractChain chain, Account address) {
        this.contract = new Contract(chain, address);
    }

    public Account address() {
        return contract.address();
    }

    public Optional<MintGateway> gateway(String asset) {
        return find("getMintGatewayBySymbol(string)", asset).map(found -> new MintGateway(contract.chain(), found));
    }

    public Optional<Token> token(String asset) {
        return find("getRenAssetBySymbol(string)", asset).map(found -> new Token(contract.chain(), found));
    }

    /** Present if the asset starts on this host. */
    public Optional<LockGateway> lockGateway(String asset) {
        return find("getLockGatewayBySymbol(string)", asset).map(found -> new LockGateway(contract.chain(), found));
    }

    /** Empty for the native coin too. */
    public Optional<Token> lockedToken(String asset) {
        return find("getLockAssetBySymbol(string)", asset).map(found -> new Token(contract.chain(), found));
    }

    /** For the owner, once per asset. The native coin's token is zero. */
    public Call addLockGateway(String asset, Account token, Account gateway) {
        return contract.call("addLockGateway(string,address,address)", asset, token, gateway);
    }

    /** For the owner, once per asset. */
    public Call addMintGateway(String asset, Account token, Account gateway) {
        return contract.call("addMintGateway(string,address,address)", asset, token, gateway);
    }

    private Optional<Account> find(String getter, String asset) {
        return Optional.of(contract.read(AbiReader::account, getter, asset))
                .filter(found -> !found.equals(Account.ZERO));
    }
}
