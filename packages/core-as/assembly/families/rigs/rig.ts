export class Rig {
  /** The address that a field of a record points to. The header is the record at the rig's own address. */
  @inline static follow(rig: usize, record: usize, field: usize): usize {
    return rig + 4 * load<u32>(record + 4 * field);
  }

  @inline static part(rig: usize, field: usize): usize {
    return Rig.follow(rig, rig, field);
  }
}
