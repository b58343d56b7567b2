<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that runs anywhere with only a JDK. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <baseDirectory>shockuq-${project.version}</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>CHANGELOG.md</include>
        <include>LICENSE</include>
        <include>conf/**</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../submit-scripts</directory>
      <outputDirectory>submit-scripts</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>shockuq.jar</include>
        <include>spark-home/jars/*</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
