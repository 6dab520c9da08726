package darknode.contracts;

import darknode.base.Amount;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;

/** An ERC-20 token, in the latest state. Methods that return a {@link Call} leave sending it to a {@link Wallet}. */
public final class Token {
    static final int MAX_DECIMALS = 255;

    private final Contract contract;

    public Token(ContractChain chain, Account address) {
        this.contract = new Contract(chain, address);
    }

    /** A token for trying things out, which its deployer can mint. */
    public static Token deploySample(Wallet deployer, String symbol, int decimals) {
        Account token =
                Bytecode.deploy(deployer, "BridgedToken", "Test " + symbol, symbol, decimals, deployer.address());
        return new Token(deployer.chain(), token);
    }

    public Account address() {
        return contract.address();
    }

    public String symbol() {
        return contract.read(AbiReader::text, "symbol()");
    }

    public int decimals() {
        return contract.read(in -> in.number(MAX_DECIMALS), "decimals()");
    }

    /** For a bridged token, its gateway. */
    public Account owner() {
        return contract.read(AbiReader::account, "owner()");
    }

    public Amount totalSupply() {
        return contract.read(AbiReader::amount, "totalSupply()");
    }

    public Amount balanceOf(Account holder) {
        return contract.read(AbiReader::amount, "balanceOf(address)", holder);
    }

    public Amount allowance(Account holder, Account spender) {
        return contract.read(AbiReader::amount, "allowance(address,address)", holder, spender);
    }

    /** For the owner of a bridged token, or of one from {@link #deploySample}. */
    public Call mint(Account to, Amount amount) {
        return contract.call("mint(address,uint256)", to, amount);
    }

    public Call transfer(Account to, Amount amount) {
        return contract.call("transfer(address,uint256)", to, amount);
    }

    public Call approve(Account spender, Amount amount) {
        return contract.call("approve(address,uint256)", spender, amount);
    }
}
