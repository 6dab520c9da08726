<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>darknode</groupId>
    <artifactId>darknode-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>darknode-node</artifactId>
  <description>The daemon and its command line</description>

  <dependencies>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-base</artifactId>
    </dependency>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-chains</artifactId>
    </dependency>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-p2p</artifactId>
    </dependency>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-mpc</artifactId>
    </dependency>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-infra</artifactId>
    </dependency>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-gateway-contracts</artifactId>
    </dependency>
    <dependency>
      <groupId>org.rocksdb</groupId>
      <artifactId>rocksdbjni</artifactId>
      <version>11.8.1</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <version>1.6.8</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
