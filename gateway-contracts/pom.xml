<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>darknode</groupId>
    <artifactId>darknode-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>darknode-gateway-contracts</artifactId>
  <description>The Solidity contracts and their Java bindings</description>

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
      <artifactId>darknode-infra</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${project.build.directory}/solidity/main</directory>
      </resource>
    </resources>
    <testResources>
      <testResource>
        <directory>${project.build.directory}/solidity/test</directory>
      </testResource>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-contracts</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>sh</executable>
              <arguments>
                <argument>${project.basedir}/compile.sh</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The node's tests deploy Uniswap too. They resolve this jar even when tests are skipped. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
