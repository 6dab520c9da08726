// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";

/// @notice Where clients find each asset's gateway and token on this host. The owner adds entries, but changes none:
/// a second gateway for an asset would accept all of its old approvals again. Getters give zero for an unknown asset.
contract GatewayRegistry is Ownable2Step {
    struct Entry {
        address gateway;
        address token;
    }

    mapping(string asset => Entry) private _minted;
    mapping(string asset => Entry) private _locked;
    address private _transferContract;

    event LogMintGatewayAdded(string asset, address indexed token, address indexed gateway);
    event LogLockGatewayAdded(string asset, address indexed token, address indexed gateway);
    event LogTransferContractSet(address indexed transferContract);

    constructor() Ownable(msg.sender) {}

    function addMintGateway(string calldata asset, address token, address gateway) external onlyOwner {
        require(token != address(0), "the token and the gateway must be contracts");
        _minted[asset] = _newEntry(asset, token, gateway);
        emit LogMintGatewayAdded(asset, token, gateway);
    }

    /// @notice Lists the gateway of an asset that starts on this host. The native coin's token is zero.
    function addLockGateway(string calldata asset, address token, address gateway) external onlyOwner {
        _locked[asset] = _newEntry(asset, token, gateway);
        emit LogLockGatewayAdded(asset, token, gateway);
    }

    /// @notice Names the contract through which the native coin is deposited.
    function setTransferContract(address transferContract) external onlyOwner {
        require(_transferContract == address(0), "the transfer contract is already set");
        require(transferContract.code.length != 0, "the transfer contract is not a contract");
        _transferContract = transferContract;
        emit LogTransferContractSet(transferContract);
    }

    function getMintGatewayBySymbol(string calldata asset) external view returns (address) {
        return _minted[asset].gateway;
    }

    function getRenAssetBySymbol(string calldata asset) external view returns (address) {
        return _minted[asset].token;
    }

    function getLockGatewayBySymbol(string calldata asset) external view returns (address) {
        return _locked[asset].gateway;
    }

    function getLockAssetBySymbol(string calldata asset) external view returns (address) {
        return _locked[asset].token;
    }

    function getTransferContract() external view returns (address) {
        return _transferContract;
    }

    /// @notice The older name of `getMintGatewayBySymbol`.
    function getGatewayBySymbol(string calldata asset) external view returns (address) {
        return _minted[asset].gateway;
    }

    /// @notice The older name of `getRenAssetBySymbol`.
    function getTokenBySymbol(string calldata asset) external view returns (address) {
        return _minted[asset].token;
    }

    function _newEntry(string calldata asset, address token, address gateway) private view returns (Entry memory) {
        require(bytes(asset).length != 0, "the asset's name is empty");
        require(
            _minted[asset].gateway == address(0) && _locked[asset].gateway == address(0),
            "this asset already has its gateway"
        );
        require(
            (token == address(0) || token.code.length != 0) && gateway.code.length != 0,
            "the token and the gateway must be contracts"
        );
        return Entry(gateway, token);
    }
}
