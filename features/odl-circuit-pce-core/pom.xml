<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.opendaylight.odlparent</groupId>
    <artifactId>single-feature-parent</artifactId>
    <version>13.1.3</version>
    <relativePath/>
  </parent>

  <groupId>org.circuitpce</groupId>
  <artifactId>odl-circuit-pce-core</artifactId>
  <version>0.3.0</version>
  <packaging>feature</packaging>
  <name>Circuit PCE :: core feature</name>
  <description>The PCE without RESTCONF and NETCONF</description>

  <licenses>
    <license>
      <name>EPL-2.0</name>
      <url>https://www.eclipse.org/legal/epl-2.0/</url>
    </license>
  </licenses>

  <properties>
    <cyclonedx.skip>true</cyclonedx.skip>
    <!-- The feature test would boot one more Karaf, with its stock ports and password.
         The system tests boot the archive instead, which holds this feature. -->
    <sft.skip>true</sft.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.opendaylight.odlparent</groupId>
      <artifactId>odl-netty-4</artifactId>
      <classifier>features</classifier>
      <type>xml</type>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.controller</groupId>
      <artifactId>odl-mdsal-broker</artifactId>
      <version>9.0.4</version>
      <classifier>features</classifier>
      <type>xml</type>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.mdsal.model</groupId>
      <artifactId>odl-mdsal-model-rfc8345</artifactId>
      <version>13.0.4</version>
      <classifier>features</classifier>
      <type>xml</type>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.mdsal.model</groupId>
      <artifactId>odl-mdsal-model-rfc8776</artifactId>
      <version>13.0.4</version>
      <classifier>features</classifier>
      <type>xml</type>
    </dependency>
    <dependency>
      <groupId>org.circuitpce</groupId>
      <artifactId>circuit-pce-impl</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
