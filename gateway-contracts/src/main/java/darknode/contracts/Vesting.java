package darknode.contracts;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import darknode.chains.evm.Abi;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import java.time.Duration;
import java.time.Instant;

/** The example adapter, in which a deposit vests over time. */
public final class Vesting {
    private final Contract contract;

    /** Who gets a deposit, and when. Parts of a second are dropped. */
    public record Schedule(Account beneficiary, Instant start, Duration duration) {
        /** The payload of a gateway whose {@code to} is the vesting contract. */
        public Bytes payload() {
            return Abi.encode(beneficiary, start.getEpochSecond(), duration.toSeconds());
        }
    }

    public Vesting(ContractChain chain, Account address) {
        this.contract = new Contract(chain, address);
    }

    public static Vesting deploy(Wallet deployer, Account gateway) {
        return new Vesting(deployer.chain(), Bytecode.deploy(deployer, "Vesting", gateway));
    }

    public Account address() {
        return contract.address();
    }

    public Amount claimable(Account beneficiary) {
        return contract.read(AbiReader::amount, "claimable(address)", beneficiary);
    }

    public Call add(Schedule schedule, Amount amount, Bytes32 nHash, Signature approval) {
        return contract.call(
                "addVestingSchedule(address,uint256,uint256,uint256,bytes32,bytes)",
                schedule.beneficiary(),
                schedule.start().getEpochSecond(),
                schedule.duration().toSeconds(),
                amount,
                nHash,
                approval);
    }

    /** For the beneficiary. */
    public Call claim(String to) {
        return contract.call("claim(bytes)", to);
    }
}
