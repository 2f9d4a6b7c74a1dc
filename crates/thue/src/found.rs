//! The solutions so far.

use crate::room::Room;
use crate::{Family, Reason};
use rug::Integer;

/// Solutions in the original coordinates and up to sign, and the memory that they will take.
#[derive(Default)]
pub(crate) struct Found {
    pub points: Vec<[Integer; 2]>,
    pub families: Vec<Family>,
    pub room: Room,
}

impl Found {
    pub fn add_point(&mut self, point: [Integer; 2]) -> Result<(), Reason> {
        self.room.take_pair(&point)?;
        self.points.push(point);
        Ok(())
    }

    /// Adds the points of a search, if there is room for them all.
    pub fn absorb(&mut self, mut search: Self) -> Result<(), Reason> {
        let mut room = self.room;
        room.take_answer(search.room)?;
        self.room = room;
        self.points.append(&mut search.points);
        Ok(())
    }

    pub fn add_family(&mut self, family: Family) -> Result<(), Reason> {
        self.room.take_family(&family)?;
        self.families.push(family);
        Ok(())
    }
}
