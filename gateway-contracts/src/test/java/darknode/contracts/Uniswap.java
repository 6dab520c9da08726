package darknode.contracts;

import darknode.base.Amount;
import darknode.chains.account.Account;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import java.util.List;

/** Uniswap V2 from its published bytecode, with one pool between a token and a new one. */
public record Uniswap(Account router, Token other) {
    /** The provider puts {@code tokens} of its own into the pool, against a thousand times as many of the other. */
    public static Uniswap withPool(Wallet provider, Token token, Amount tokens) {
        Amount others = tokens.times(1000);
        Token other = new Token(provider.chain(), Bytecode.deploy(provider, "UniswapERC20", others));
        Account factory = Bytecode.deploy(provider, "UniswapV2Factory", Account.ZERO);
        Account router = Bytecode.deploy(provider, "UniswapV2Router02", factory, Account.ZERO);
        provider.transactAll(List.of(token.approve(router, tokens), other.approve(router, others)));
        provider.transact(new Contract(provider.chain(), router)
                .call(
                        "addLiquidity(address,address,uint256,uint256,uint256,uint256,address,uint256)",
                        token.address(),
                        other.address(),
                        tokens,
                        others,
                        0,
                        0,
                        provider.address(),
                        Long.MAX_VALUE));
        return new Uniswap(router, other);
    }
}
