<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <!-- RocksDB for the platforms that the package serves. With all fifteen it alone has over 90 MB. -->
  <id>rocksdb</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <includes>
        <include>org.rocksdb:rocksdbjni</include>
      </includes>
      <useProjectArtifact>false</useProjectArtifact>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>org/**</include>
          <include>librocksdbjni-linux64.so</include>
          <include>librocksdbjni-linux-aarch64.so</include>
          <include>librocksdbjni-osx-arm64.jnilib</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
