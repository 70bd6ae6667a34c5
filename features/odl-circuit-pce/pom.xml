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
  <artifactId>odl-circuit-pce</artifactId>
  <version>0.3.0</version>
  <packaging>feature</packaging>
  <name>Circuit PCE :: feature</name>
  <description>The PCE with RESTCONF, NETCONF, the shell commands and the web view</description>

  <licenses>
    <license>
      <name>EPL-2.0</name>
      <url>https://www.eclipse.org/legal/epl-2.0/</url>
    </license>
  </licenses>

  <properties>
    <cyclonedx.skip>true</cyclonedx.skip>
    <!-- The feature test would serve RESTCONF and NETCONF on every address with the stock password.
         The system tests boot the archive instead, which holds this feature. -->
    <sft.skip>true</sft.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.circuitpce</groupId>
      <artifactId>odl-circuit-pce-core</artifactId>
      <version>${project.version}</version>
      <classifier>features</classifier>
      <type>xml</type>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.netconf</groupId>
      <artifactId>odl-restconf</artifactId>
      <version>7.0.7</version>
      <classifier>features</classifier>
      <type>xml</type>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.netconf</groupId>
      <artifactId>odl-restconf-openapi</artifactId>
      <version>7.0.7</version>
      <classifier>features</classifier>
      <type>xml</type>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.netconf</groupId>
      <artifactId>odl-netconf-mdsal</artifactId>
      <version>7.0.7</version>
      <classifier>features</classifier>
      <type>xml</type>
    </dependency>
    <dependency>
      <groupId>org.circuitpce</groupId>
      <artifactId>circuit-pce-management</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.circuitpce</groupId>
      <artifactId>circuit-pce-operator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.circuitpce</groupId>
      <artifactId>circuit-pce-recovery</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
