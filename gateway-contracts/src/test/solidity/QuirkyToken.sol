// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @notice An ERC-20 with whichever of the known bad habits a test switches on. Its first slots are OpenZeppelin's.
contract QuirkyToken {
    enum Quirk {
        None,
        ReturnsNothing,
        ReturnsFalse,
        FeeFromAmount,
        FeeOnTop,
        Bonus,
        BalanceReverts,
        BalanceIsSilent,
        BalanceBurnsGas,
        ForgesLogs
    }

    mapping(address holder => uint256) private _balances;
    mapping(address holder => mapping(address spender => uint256)) public allowance;
    uint256 public totalSupply;

    uint256[16] private _unused;
    Quirk private _quirk;
    address private _hookTarget;
    bytes private _hookCall;

    event LogReleaseCounted(address indexed to, uint256 amount, uint256 indexed counter, bytes32 indexed nHash);
    event LogRefundAddress(uint256 indexed burnCounter, address indexed refundTo);
    event LogBurn(bytes to, uint256 amount, uint256 indexed counter, bytes indexed indexedTo);

    function setQuirk(Quirk quirk) external {
        _quirk = quirk;
    }

    /// @notice The next transfer makes this call, and fails if that does.
    function setHook(address target, bytes calldata data) external {
        (_hookTarget, _hookCall) = (target, data);
    }

    function mint(address to, uint256 amount) external {
        totalSupply += amount;
        _balances[to] += amount;
    }

    function approve(address spender, uint256 amount) external {
        require(amount == 0 || allowance[msg.sender][spender] == 0, "reset the allowance first");
        allowance[msg.sender][spender] = amount;
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        return _move(msg.sender, to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) external returns (bool) {
        allowance[from][msg.sender] -= amount;
        return _move(from, to, amount);
    }

    function balanceOf(address holder) external view returns (uint256) {
        require(_quirk != Quirk.BalanceReverts, "paused");
        if (_quirk == Quirk.BalanceIsSilent) {
            _returnNothing();
        }
        while (_quirk == Quirk.BalanceBurnsGas) {
            holder = address(bytes20(keccak256(abi.encode(holder))));
        }
        return _balances[holder];
    }

    function decimals() external pure returns (uint8) {
        return 18;
    }

    function _move(address from, address to, uint256 amount) private returns (bool) {
        if (_quirk == Quirk.ReturnsFalse) {
            return false;
        }
        uint256 fee = amount / 100;
        _balances[from] -= _quirk == Quirk.FeeOnTop ? amount + fee : amount;
        _balances[to] += _quirk == Quirk.FeeFromAmount ? amount - fee : _quirk == Quirk.Bonus ? amount + fee : amount;
        _runHook();
        if (_quirk == Quirk.ForgesLogs) {
            emit LogBurn("forged", amount, 0, "forged");
            emit LogRefundAddress(0, address(this));
            emit LogReleaseCounted(address(this), amount, 0, 0);
        }
        if (_quirk == Quirk.ReturnsNothing || _quirk == Quirk.FeeFromAmount) {
            _returnNothing();
        }
        return true;
    }

    function _runHook() private {
        address target = _hookTarget;
        if (target != address(0)) {
            _hookTarget = address(0);
            Address.functionCall(target, _hookCall);
        }
    }

    function _returnNothing() private pure {
        // solhint-disable-next-line no-inline-assembly
        assembly {
            return(0, 0)
        }
    }
}
