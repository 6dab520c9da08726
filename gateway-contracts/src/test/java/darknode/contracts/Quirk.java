package darknode.contracts;

import darknode.chains.account.Call;
import darknode.chains.evm.Abi;
import darknode.chains.evm.Wallet;

/** The bad habits of the test token, in its own order. */
enum Quirk {
    NONE,
    RETURNS_NOTHING,
    RETURNS_FALSE,
    /** Delivers 1% less, and returns nothing. */
    FEE_FROM_AMOUNT,
    FEE_ON_TOP,
    BONUS,
    BALANCE_REVERTS,
    BALANCE_IS_SILENT,
    BALANCE_BURNS_GAS,
    FORGES_LOGS;

    /** A token that behaves well so far, and that anybody can mint. */
    static Token deployToken(Wallet deployer) {
        return new Token(deployer.chain(), Bytecode.deploy(deployer, "QuirkyToken"));
    }

    @SuppressWarnings("EnumOrdinal") // Solidity takes an enum by its position
    Call switchOn(Token token) {
        return Call.of(token.address(), Abi.call("setQuirk(uint8)", ordinal()));
    }
}
