<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.circuitpce</groupId>
    <artifactId>circuit-pce-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../parent</relativePath>
  </parent>

  <!-- A bundle of its own: the datastore is wired to it, and would restart with each refresh of a larger one. -->
  <artifactId>circuit-pce-recovery</artifactId>
  <packaging>bundle</packaging>
  <name>Circuit PCE :: recovery</name>
  <description>Keeps a single member's last acknowledged writes across a crash</description>

  <properties>
    <root.directory>${project.basedir}/../..</root.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.opendaylight.controller</groupId>
      <artifactId>repackaged-akka</artifactId>
      <version>9.0.4</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.controller</groupId>
      <artifactId>sal-akka-raft</artifactId>
      <version>9.0.4</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.controller</groupId>
      <artifactId>sal-akka-segmented-journal</artifactId>
      <version>9.0.4</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
