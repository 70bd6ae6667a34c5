<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- Outside this repository, the parent is org.opendaylight.mdsal:binding-parent:13.0.4. -->
  <parent>
    <groupId>org.circuitpce</groupId>
    <artifactId>circuit-pce-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../parent</relativePath>
  </parent>

  <artifactId>circuit-pce-example-extension</artifactId>
  <packaging>bundle</packaging>
  <name>Circuit PCE :: example extension</name>
  <description>Adds a TLV and its YANG leaf from outside the plugin</description>

  <properties>
    <root.directory>${project.basedir}/../..</root.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.circuitpce</groupId>
      <artifactId>circuit-pce-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.circuitpce</groupId>
      <artifactId>circuit-pce-yang</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>order-number</finalName>
  </build>
</project>
