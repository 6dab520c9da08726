// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @notice The token that stands for one asset on one host. Its owner is the asset's gateway.
contract BridgedToken is ERC20, Ownable2Step {
    uint8 private immutable DECIMALS;
    string private _currentSymbol;

    constructor(
        string memory name_,
        string memory symbol_,
        uint8 decimals_,
        address gateway
    ) ERC20(name_, symbol_) Ownable(gateway) {
        DECIMALS = decimals_;
        _currentSymbol = symbol_;
    }

    function mint(address to, uint256 amount) external onlyOwner {
        _mint(to, amount);
    }

    function burn(address from, uint256 amount) external onlyOwner {
        _burn(from, amount);
    }

    function updateSymbol(string calldata next) external onlyOwner {
        _currentSymbol = next;
    }

    function symbol() public view override returns (string memory) {
        return _currentSymbol;
    }

    function decimals() public view override returns (uint8) {
        return DECIMALS;
    }
}
