<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>darknode</groupId>
    <artifactId>darknode-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>darknode-client</artifactId>
  <description>What an application needs to mint and burn, with no daemon and no database</description>

  <dependencies>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-gateway-contracts</artifactId>
    </dependency>
  </dependencies>
</project>
