// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {MintGateway} from "./MintGateway.sol";

/// @notice An example adapter. A deposit vests evenly over time, and what has vested is claimed as coins again.
contract Vesting {
    struct Schedule {
        uint256 startTime;
        uint256 duration;
        uint256 amount;
        uint256 claimed;
    }

    MintGateway private immutable GATEWAY;

    /// @notice One for each deposit, so that a second deposit to an address is as good as the first.
    mapping(address beneficiary => Schedule[]) public schedules;

    constructor(MintGateway gateway) {
        GATEWAY = gateway;
    }

    /// @notice Mints a deposit into a schedule. Anyone may submit: other terms would not match the signature.
    /// @param duration In seconds, like `startTime`.
    function addVestingSchedule(
        address beneficiary,
        uint256 startTime,
        uint256 duration,
        uint256 amount,
        bytes32 nHash,
        bytes calldata sig
    ) external {
        bytes32 pHash = keccak256(abi.encode(beneficiary, startTime, duration));
        uint256 received = GATEWAY.mint(pHash, amount, nHash, sig);
        schedules[beneficiary].push(Schedule(startTime, duration, received, 0));
    }

    /// @notice Burns all that has vested for the caller, for a payout to the address whose text is `to`.
    function claim(bytes calldata to) external {
        claimRange(to, 0, schedules[msg.sender].length);
    }

    function claimable(address beneficiary) external view returns (uint256 total) {
        Schedule[] storage all = schedules[beneficiary];
        for (uint256 i = 0; i < all.length; ++i) {
            total += _vested(all[i]) - all[i].claimed;
        }
    }

    /// @notice As `claim`, for when strangers have added more schedules than one transaction can visit.
    function claimRange(bytes calldata to, uint256 first, uint256 end) public {
        uint256 total = 0;
        for (uint256 i = first; i < end; ++i) {
            Schedule storage schedule = schedules[msg.sender][i];
            uint256 vested = _vested(schedule);
            total += vested - schedule.claimed;
            schedule.claimed = vested;
        }
        require(total != 0, "nothing has vested since the last claim");
        // Were this contract the refund address, the tokens of an unpayable burn would be stuck in it.
        GATEWAY.burn(to, total, msg.sender);
    }

    function _vested(Schedule storage schedule) private view returns (uint256) {
        if (block.timestamp < schedule.startTime) {
            return 0;
        }
        uint256 elapsed = block.timestamp - schedule.startTime;
        if (elapsed >= schedule.duration) {
            return schedule.amount;
        }
        return Math.mulDiv(schedule.amount, elapsed, schedule.duration);
    }
}
