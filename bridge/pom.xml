<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>darknode</groupId>
    <artifactId>darknode-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>darknode-bridge</artifactId>
  <description>The rules that keep the money safe, as pure functions</description>

  <dependencies>
    <dependency>
      <groupId>darknode</groupId>
      <artifactId>darknode-base</artifactId>
      <type>test-jar</type>
    </dependency>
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
      <artifactId>darknode-mpc</artifactId>
    </dependency>
  </dependencies>
</project>
