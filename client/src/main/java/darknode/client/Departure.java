package darknode.client;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.evm.Wallet;
import darknode.chains.host.HostChain;
import darknode.contracts.LockGateway;
import darknode.contracts.MintGateway;
import darknode.contracts.Token;
import java.util.List;
import java.util.Optional;

/** An asset's gateway on the host that it leaves, which takes a lock if the asset starts there, and otherwise a burn. */
record Departure(HostChain chain, Account gateway, boolean locks) {
    Amount balanceOf(Account holder) {
        Optional<Token> token =
                locks ? lockGateway().token() : Optional.of(mintGateway().token());
        return token.map(held -> held.balanceOf(holder)).orElseGet(() -> chain.balance(holder));
    }

    /** A token is first approved, for just this amount. */
    Bytes32 send(Wallet holder, String destination, Account to, Bytes payload, Amount amount) {
        if (locks) {
            lockGateway().approvals(holder.address(), amount).forEach(holder::transact);
        }
        Call call = locks
                ? lockGateway().lock(to.toString(), destination, payload, amount)
                : mintGateway().burnWithPayload(to.toString(), destination, payload, amount);
        return holder.send(List.of(call)).getFirst();
    }

    int fee() {
        return locks ? 0 : mintGateway().burnFee();
    }

    private LockGateway lockGateway() {
        return new LockGateway(chain, gateway);
    }

    private MintGateway mintGateway() {
        return new MintGateway(chain, gateway);
    }
}
